package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Api;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.logging.LogType;

/** An analyst's walk through a subject's page and the neighbourhoods. Anything in the browser's console fails it. */
@ExtendWith(SharedCluster.class)
@LongTest
class SubjectBrowserIT extends BrowserWalk {
    private static final String MARKUP = "=<i id=inert>Zürich</i>";

    @Test
    void subjectsOfDocumentsCanBeExplored(TestPipeline pipeline, @TempDir Path folder) throws Exception {
        try (Program server = pipeline.serve("--window", "1d", "--partitions", 2)) {
            Api api = server.api();
            api.settled();
            send(folder, api);

            aSubjectFromTheTrends(api);
            searchAndUsersText();
            neighbourhoods();
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        }
    }

    private static void send(Path folder, Api api) throws IOException {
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
    }

    private void aSubjectFromTheTrends(Api api) {
        browser.get(api.url() + "/?at=2022-01-08T00:00:00Z");
        see("#moves tbody tr", "Story 7");
        find("#moves tbody a").click();
        see("#why", "Report 7-");
        find("#compare input").sendKeys("story 10");
        see("#compare [role=option]", "Story 10");
        find("#compare input").sendKeys(Keys.ENTER);
        see("#history .u-legend", "Story 10");
        browser.navigate().back();
        browser.navigate().back();
        see("#moves", "8 Jan 2022");
    }

    private void searchAndUsersText() {
        find("#search input").sendKeys("entity:=<i id=inert>zurich");
        see("#search [role=option]", MARKUP);
        find("#search input").sendKeys(Keys.ENTER);
        see("#why .headlines", MARKUP);
        see("#sentiment", "negative");
        assertThat(browser.findElements(By.cssSelector("#inert, a[href^=javascript]")))
                .isEmpty();
    }

    private void neighbourhoods() {
        browser.manage().window().setSize(new Dimension(500, 900));
        browser.findElement(By.linkText("Neighbourhoods")).click();
        see("#view", "50 witnesses");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }
}
