package io.groundswell.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.LongTest;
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
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** An analyst's walk through the views of the whole graph, in headless Chromium. Anything in the browser's console fails it. */
@ExtendWith(SharedCluster.class)
@Order(1)
@LongTest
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
            // The page fills by itself, but may hold rankings from the middle of the input for some seconds.
            see("#window", "in 12 windows");
            browser.navigate().refresh();

            theOverview();
            aPeriodByPointer();
            windowsByKeyboard();
            aLinkedStory(api);
            theViewersZone(api);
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

    private void theOverview() {
        see("#window h2", "12 Jan 2022");
        see("#window", "in 12 windows");
        see("#window svg", "Story 7");
        see("#stories", "Report 10-");
        see("#leaders tbody", "Topic 0");
        assertThat(find("#leaders tbody").getText()).doesNotContain("Report", "sentiment");
        see("#moves tbody tr", "Story 10");
        find("#moves th .explain").click();
        see(".tip", "How many documents mention it");
    }

    /** The timeline is twelve days wide, and a day is given by its number in January. */
    private void aPeriodByPointer() {
        drag(3.5, 6.5);
        seePeriod("2022-01-03", "2022-01-07");
        see("#quiet", "period");
        drag(4.5, 7.5);
        seePeriod("2022-01-06", "2022-01-10");
        see("#stories", "Story 7");
        assertThat(find("#stories").getText()).doesNotContain("Story 10");
        drag(10, 12);
        seePeriod("2022-01-06", "2022-01-12");
        see("#stories", "Story 10");

        drag(11.5, 11.5);
        see("#window", "80 events in this window");
        assertThat(browser.getCurrentUrl()).endsWith("?at=2022-01-11T00:00:00Z");
    }

    private void drag(double fromDay, double toDay) {
        browser.executeScript("scrollTo(0, 0)");
        WebElement timeline = find(".timeline");
        double day = timeline.getRect().getWidth() / 12.0;
        new Actions(browser)
                .moveToElement(timeline, (int) ((fromDay - 7) * day), 0)
                .clickAndHold()
                .moveByOffset((int) ((toDay - fromDay) * day), 0)
                .release()
                .perform();
    }

    private void seePeriod(String from, String to) {
        assertThat(browser.getCurrentUrl()).endsWith("?from=" + from + "T00:00:00Z&to=" + to + "T00:00:00Z");
    }

    private void windowsByKeyboard() {
        find(".timeline").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        see("#moves tbody tr", "Story 7");
        assertThat(find("#moves tbody tr strong").getText()).isEqualTo("30");
        assertThat(browser.switchTo().activeElement()).isEqualTo(find(".timeline"));

        find(".timeline").sendKeys(Keys.chord(Keys.SHIFT, Keys.ARROW_LEFT));
        seePeriod("2022-01-07", "2022-01-09");
        find(".timeline").sendKeys(Keys.HOME);
        seePeriod("2022-01-01", "2022-01-03");
        find(".timeline").sendKeys(Keys.ESCAPE, Keys.HOME);
        see("#quiet", "this is the first window");
        find(".timeline").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        see("#window h2", "5 Jan 2022");
        see("#quiet", "A quiet window");
        assertThat(browser.findElements(By.cssSelector("#moves tbody tr"))).isEmpty();

        button("Week").click();
        see("#window", "in 7 windows");
        button("All").click();
        see("#window", "in 12 windows");
    }

    private WebElement button(String label) {
        return browser.findElement(By.xpath("//button[text()='" + label + "']"));
    }

    private void itsOwnPage(String label) {
        find("#stories .story[aria-current] h3 a").click();
        see("#story h2", label);
        see("#course .u-legend", "This story");
        see("#subjects tbody tr", "Story 7");
        see("#sources", "Wire 2");
        assertThat(browser.findElements(By.id("sentiment"))).isEmpty();
        see("#documents", "Report 7-29");
        button("Older").click();
        see("#documents", "Report 7-0");
    }

    private void theViewersZone(Api api) {
        browser.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
        String noon =
                "import('./scripts/format.js').then(format => arguments[0](format.moment('2022-01-08T12:00:00Z')))";
        assertThat(browser.executeAsyncScript(noon)).isEqualTo("8 Jan 2022, 12:00");
        button("UTC").click();
        browser.get(api.url());
        see("#settings", "Times in Asia/Tokyo");
        assertThat(browser.executeAsyncScript(noon)).isEqualTo("8 Jan 2022, 21:00");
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
        itsOwnPage(story.get("label").asText());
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
                        "Central nodes", "Wire 0", "Overview", "Rising", "Pipeline", "<b>junk")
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
