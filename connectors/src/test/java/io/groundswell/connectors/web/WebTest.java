package io.groundswell.connectors.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.Site;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WebTest {
    @Test
    void aDownloadThatIsTooLargeOrTooSlowIsGivenUp() throws IOException {
        try (Site site = new Site()) {
            site.serve("/large", new byte[5000]);
            site.pages.put("/stalls", exchange -> exchange.sendResponseHeaders(200, 10));
            assertThatThrownBy(() -> new Web(Duration.ofMinutes(1), 1000).get(site.url("/large")))
                    .hasMessageContaining("limit of 1000 bytes");
            assertThatThrownBy(() -> new Web(Duration.ofMillis(200), 1000).get(site.url("/stalls")))
                    .hasMessageContaining("took longer");
        }
    }

    @Test
    void aUrlIsShownWithoutItsSecrets() {
        assertThat(Web.shown("https://me:pw@wire.example/feed?key=1")).isEqualTo("https://wire.example/feed");
    }
}
