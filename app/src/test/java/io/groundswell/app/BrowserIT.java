package io.groundswell.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.logging.LogType;

/** An analyst's walk through the views of the whole graph, in headless Chromium. Anything in the browser's console fails it. */
@ExtendWith(SharedCluster.class)
@Order(1)
class BrowserIT extends BrowserWalk {
    private static final String MARKUP = "=<i id=inert>Zürich</i>";

    @Test
    void everyViewWorksFromAnEmptyServerToOneThatHasGone(TestPipeline pipeline, @TempDir Path folder) throws Exception {
        List<String> hooked = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            hooked.add(Api.json(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                    .get("id")
                    .asText());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        receiver.start();
        try (Program server = pipeline.serve(
                "--window",
                "1d",
                "--partitions",
                2,
                "--analyses",
                "reach,neighbourhoods,triangles,components,bipartite,matching",
                "--webhook",
                "http://127.0.0.1:" + receiver.getAddress().getPort())) {
            Api api = server.api();
            api.settled();
            browser.get(api.url());
            see("main", "No data yet");
            see("main", "A title or a text is enough");
            send(pipeline, folder, api);

            trends();
            aLinkedStory(api);
            csvIsSafeInASpreadsheet();
            theOtherViews();
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .until(() -> hooked.equals(List.of("concept:Story 7", "concept:Story 10")));

            server.kill();
            see("#notices", "Server unreachable");
        } finally {
            receiver.stop(0);
        }
    }

    private static void send(TestPipeline pipeline, Path folder, Api api) throws IOException {
        List<Document> news = new ArrayList<>(News.days(12));
        news.add(new Document(
                "odd",
                Op.INSERT,
                news.get(news.size() - 1).time(),
                MARKUP,
                "javascript:alert(1)",
                null,
                null,
                List.of(),
                List.of(),
                List.of(new Entity(MARKUP, Sentiment.NEGATIVE))));
        Cli.run("ingest", News.write(folder, news), "--url", api.url(), "--wait")
                .succeeded();
        new KafkaClient(api.get("status").at("/kafka/bootstrapServers").asText())
                .send(List.of(new ProducerRecord<>(pipeline.topic("edges"), "<b>junk".getBytes(UTF_8))));
    }

    private void trends() {
        see("#window", "11 Jan 2022");
        see("#stories", "Report 10-");
        find(".timeline").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        see("#moves tbody tr", "Story 7");
        assertThat(browser.switchTo().activeElement()).isEqualTo(find(".timeline"));
    }

    private void aLinkedStory(Api api) {
        JsonNode story = api.get("stories?at=2022-01-08").at("/stories/0");
        browser.get(api.url() + "/?at=2022-01-08T00:00:00Z&story="
                + URLEncoder.encode(story.get("id").asText(), UTF_8));

        see("#stories .story[aria-current] h3", story.get("label").asText());
        see("#stories .story[aria-current] .badge", "Alert");
        see("#stories .story[aria-current]", story.get("size").asInt() + " documents");
        see("#stories .story[aria-current] .chips", "Story 7");
        see("#stories .story[aria-current] .headlines", "Report 7-");
        assertThat(find("#stories").getRect().getY())
                .isLessThan(find("#moves").getRect().getY());
    }

    private void csvIsSafeInASpreadsheet() {
        assertThat(
                        browser.executeAsyncScript(
                                "import('./scripts/csv.js').then(csv => arguments[0](csv.toCsv([{id: '=1', change: -1}]).replaceAll('\\r\\n', '/')))"))
                .isEqualTo("\"id\",\"change\"/\"'=1\",\"-1\"/");
    }

    private void theOtherViews() {
        browser.manage().window().setSize(new Dimension(500, 900));
        for (Map.Entry<String, String> view : Map.of(
                        "Central nodes", "Wire 0", "Trends", "Rising", "Pipeline", "<b>junk")
                .entrySet()) {
            browser.findElement(By.linkText(view.getKey())).click();
            see("#view", view.getValue());
            assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .as(view.getKey())
                    .isEqualTo(true);
        }
        browser.findElement(By.linkText("Pipeline")).click();
        see("#view", "Components\n2\nBipartite\nYes\nMatched edges");
        see("#stores", "vertex-cover");
        find("#stores input").sendKeys("source:Wire 0", Keys.ENTER);
        see("#stores pre", "levels");
    }
}
