package io.groundswell.dashboard;

import static io.groundswell.dashboard.TestServer.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.BindException;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DashboardTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void aTakenPortIsNamedAndCausedByABindException() {
        assertThatThrownBy(() -> Dashboard.start(TestServer.options(server.port()), server.backend()))
                .hasMessageContaining("127.0.0.1:" + server.port())
                .hasCauseInstanceOf(BindException.class);
    }

    @Test
    void closingFreesThePort() {
        int port;
        try (var first = Dashboard.start(TestServer.options(0), server.backend())) {
            port = first.port();
        }
        try (var second = Dashboard.start(TestServer.options(port), server.backend())) {
            assertThat(second.port()).isEqualTo(port);
        }
    }

    @Test
    void thePageComesUnderAStrictPolicy() throws Exception {
        HttpResponse<String> page = server.get("/");

        assertThat(page.body()).contains("<title>Groundswell</title>");
        assertThat(header(page, "Content-Security-Policy"))
                .contains("default-src 'none'", "trusted-types 'none'")
                .doesNotContain("unsafe", "http", "*");
        assertThat(header(page, "X-Content-Type-Options")).isEqualTo("nosniff");
    }
}
