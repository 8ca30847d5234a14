package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogType;

/** The central nodes of plain edges that are followed backwards, in headless Chromium. Anything in the browser's console fails it. */
@ExtendWith(SharedCluster.class)
@LongTest
class LeadersBrowserIT extends BrowserWalk {
    @Test
    void saturatedReachGivesWayToHarmonicCentralityAndEqualCountsShareARank(TestPipeline pipeline, @TempDir Path folder)
            throws Exception {
        try (Program server = pipeline.serve("--window", "1d", "--partitions", 2, "--direction", "in")) {
            Api api = server.api();
            Cli.run("ingest", Files.writeString(folder.resolve("follows.csv"), follows()), "--url", api.url(), "--wait")
                    .succeeded();

            browser.get(api.url() + "/?view=central");
            see("#central", "By harmonic centrality");
            see("#central", "Counted exactly");
            see("#central", "the ten highest all have about");
            see("#central tbody tr", "star12");
            see("#distances tbody tr", "1 hop " + String.format(Locale.UK, "%,d", 792 + 780 + 12 * 11));
            see("#distances .plot", "Within 3 hops");
            see("#settings", "along incoming edges");

            browser.get(api.url() + "/?view=central&by=reach");
            see("#central", "By the nodes that reach them within 3 hops");
            assertThat(browser.findElements(By.cssSelector("#central td.rank")).subList(0, 13))
                    .extracting(WebElement::getText)
                    .containsExactlyElementsOf(Stream.concat(Collections.nCopies(12, "1=").stream(), Stream.of("13="))
                            .toList());

            browser.get(api.url() + "/?view=node&id=star12");
            see(".tiles", "792");
            see("#why", "← ");
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        }
    }

    /** Twelve accounts follow each other. On the next day, the nth gains 10 n followers. */
    private static String follows() {
        StringBuilder rows = new StringBuilder("source,target,time\n");
        for (int star = 1; star <= 12; star++) {
            for (int other = 1; other <= 12; other++) {
                rows.append(other == star ? "" : "star%d,star%d,2022-01-01\n".formatted(other, star));
            }
            for (int fan = 0; fan < 10 * star; fan++) {
                rows.append("fan%d-%d,star%d,2022-01-02\n".formatted(star, fan, star));
            }
        }
        return rows.toString();
    }
}
