package io.groundswell.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** An analyst's walk through subjects' pages, the map and the neighbourhoods. Anything in the browser's console fails it. */
@ExtendWith(SharedCluster.class)
@LongTest
class SubjectBrowserIT extends BrowserWalk {
    private static final String MARKUP = "=<i id=inert>Zürich</i>";

    /** Counts the pairs of the map's circles and labels that overlap and belong to different nodes. */
    private static final String OVERLAPS = """
            const parts = [...document.querySelectorAll('.map circle, .map text')]
                .map(part => ({node: part.parentNode, box: part.getBoundingClientRect()}));
            const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
            return parts.flatMap(a => parts.filter(b => a.node !== b.node && meet(a.box, b.box))).length;
            """;

    @Test
    void subjectsAndTheMapCanBeExplored(TestPipeline pipeline, @TempDir Path folder) throws Exception {
        try (Program server = pipeline.serve("--window", "1d", "--partitions", 2)) {
            Api api = server.api();
            api.settled();
            send(folder, api);

            aSubjectFromTheTrends(api);
            relatedSubjectsAndDocuments(api);
            searchAndUsersText();
            aNodeOfPlainEdges(api);
            theMap(api);
            theWatchlist(api);
            neighbourhoods();
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        }
    }

    private static void send(Path folder, Api api) throws IOException {
        List<Event> news = new ArrayList<>(News.days(12));
        Instant last = Instant.parse("2022-01-12T01:00:00Z");
        for (String edge : List.of("a b", "a c", "a d", "b c", "d e", "x b", "x c", "x d")) {
            news.add(new Edge(edge.substring(0, 1), edge.substring(2), Op.INSERT, last, null));
        }
        news.add(new Document(
                "odd",
                Op.INSERT,
                last,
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
        click("#moves tbody a");
        see("#documents", "Report 7-");
        see("#history", "Documents per day");
        find("#compare input").sendKeys("story 10");
        see("#compare [role=option]", "Story 10");
        find("#compare input").sendKeys(Keys.ENTER);
        see("#history .u-legend", "Story 10");
        click("#history option[value=reach]");
        see("#why", "Report 7-");
        browser.navigate().back();
        browser.navigate().back();
        browser.navigate().back();
        see("#moves", "8 Jan 2022");
    }

    private void relatedSubjectsAndDocuments(Api api) {
        browser.get(api.url() + "/?view=node&id=concept:Story+7");
        see("#documents", "1–15 of 30");
        see("#newly-related", "most recent part");
        String newest = find("#documents li").getText();
        click("#documents .pager button:last-child");
        see("#documents", "16–30 of 30");
        assertThat(find("#documents li").getText()).isNotEqualTo(newest);

        JsonNode most = api.get("related?id=concept:Story%207&by=count").at("/related/0");
        click("#related .joined button:last-child");
        see("#related header", "the most documents");
        see("#related tbody tr", most.get("label").asText());
        click("#related button.shared");
        see("#documents h2", "Documents shared with " + most.get("label").asText());
        assertThat(browser.findElements(By.cssSelector("#documents li")))
                .hasSize(most.get("shared").asInt());

        click("select[name=period] option[value^='2022-01-02']");
        see("#documents", "2 Jan 2022: 0 documents");
        browser.get(api.url() + "/?view=node&id=concept:Story+7");
        see("#history", "Drag to choose");
        new Actions(browser).dragAndDropBy(find("#history .u-over"), 300, 0).perform();
        see(".tiles", "Jan 2022\nShare");
        assertThat(browser.getCurrentUrl()).contains("from=", "to=").doesNotContain("at=");
    }

    private void aNodeOfPlainEdges(Api api) {
        browser.get(api.url() + "/?view=node&id=a&by=count");
        see(".tiles", "Reach in 2 hops\n5");
        see(".tiles", "Triangles\n1");
        see("#why", "→ b");
        see("#related tbody tr", "x");
        see("#neighbours", "d");
        assertThat(find(".tiles").getText()).doesNotContain("3 hops", "exact");
    }

    private void theMap(Api api) {
        browser.get(api.url() + "/?view=map&limit=100&from=2022-01-08T00:00:00Z");
        see(".page-head", "100 subjects");
        see(".legend", "Story 7");
        see(".map-table", "▲ Story 7");
        List<?> before = places();
        assertThat(browser.executeScript(OVERLAPS)).isEqualTo(0L);
        browser.navigate().refresh();
        see(".page-head", "100 subjects");
        assertThat(places()).isEqualTo(before);

        find(".map").sendKeys(Keys.HOME);
        String first = find(".map-table tr[aria-current] a").getText();
        see(".map-summary", first);
        find(".map").sendKeys(Keys.ARROW_DOWN);
        assertThat(find(".map-table tr[aria-current] a").getText()).isNotEqualTo(first);
        find(".map").sendKeys(Keys.HOME, Keys.ENTER);
        see(".map-summary", "added to the map");
        assertThat(places()).hasSizeGreaterThan(100);
        assertThat(places().subList(0, 100)).isEqualTo(before);
        assertThat(browser.findElements(By.cssSelector(".map-table tbody a"))).hasSameSizeAs(places());
        assertThat(browser.executeScript(OVERLAPS)).isEqualTo(0L);
        assertThat(browser.switchTo().activeElement()).isEqualTo(find(".map"));

        find(".map").sendKeys(Keys.chord(Keys.SHIFT, Keys.ENTER));
        see("#documents", "Since 8 Jan 2022");
        see(".headline", first);
        click(".list-buttons button:last-of-type");
        see(".list-buttons", "Muted");
        browser.navigate().back();
        see(".page-head", "99 subjects");
        assertThat(browser.findElements(By.linkText(first))).isEmpty();
    }

    private void theWatchlist(Api api) {
        browser.get(api.url() + "/?view=node&id=concept:Story+10");
        see(".list-buttons", "Watch");
        click(".list-buttons button");
        see(".list-buttons", "Watching");
        browser.get(api.url() + "/?view=lists");
        see("#watched", "Story 10");
        see("#muted", "Remove");
        click("#muted button.quiet");
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .until(() -> api.get("lists").get("muted").isEmpty());
    }

    /** Scrolls first, because the driver may leave an element under the page's sticky header. */
    private void click(String selector) {
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
        find(selector).click();
    }

    /** Each node of the map with its place. */
    private List<?> places() {
        return (List<?>)
                requireNonNull(
                        browser.executeScript(
                                "return [...document.querySelectorAll('.map [role=option]')].map(g => g.ariaLabel + g.getAttribute('transform'))"));
    }

    private void searchAndUsersText() {
        find("#search input").sendKeys("entity:=<i id=inert>zurich");
        see("#search [role=option]", MARKUP);
        find("#search input").sendKeys(Keys.ENTER);
        see("#documents", MARKUP);
        see(".tiles .figure", "1");
        see("#sentiment", "0 positive, 0 neutral, 1 negative");
        assertThat(find(".tiles").getText()).doesNotContain("Reach", "Harmonic", "Triangles");
        assertThat(browser.findElements(By.cssSelector("#inert, a[href^=javascript]")))
                .isEmpty();
        click("#documents li a");
        see("#subjects", MARKUP + " negative");
        see(".headline", MARKUP);
        assertThat(browser.findElements(By.cssSelector("#inert, a[href^=javascript]")))
                .isEmpty();
    }

    private void neighbourhoods() {
        browser.manage().window().setSize(new Dimension(500, 900));
        browser.findElement(By.linkText("Neighbourhoods")).click();
        see("#view", "50 witnesses");
        see("#neighbourhoods li", " documents now. Found with 50 on ");
        see("#neighbourhoods .titles", "Report ");
        click("#neighbourhoods li button");
        see("#neighbourhoods li", "Show fewer");
        assertThat(browser.findElements(By.cssSelector("#neighbourhoods li:first-child .titles a")))
                .hasSize(50)
                .allMatch(witness -> witness.getText().startsWith("Report "));
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }
}
