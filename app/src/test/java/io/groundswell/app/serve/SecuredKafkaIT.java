package io.groundswell.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.Cli;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.EmbeddedCluster;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SaslLogin;
import io.groundswell.app.fixture.TestPipeline;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} and {@code ingest} on a broker that asks for a SASL login. */
@LongTest
class SecuredKafkaIT {
    @TempDir
    static Path folder;

    private static EmbeddedCluster secured;

    @BeforeAll
    static void startBroker() {
        secured = new EmbeddedCluster(folder, SaslLogin.brokerOverrides());
    }

    @AfterAll
    static void stopBroker() {
        if (secured != null) {
            secured.close();
        }
    }

    @Test
    void theRightLoginWorksAndIsNeverShown() throws IOException {
        try (TestPipeline pipeline = pipelineWith(SaslLogin.PASSWORD)) {
            Program server = pipeline.serve("--verbose");
            Api api = server.api();
            Cli.run(
                            "ingest",
                            News.write(folder, News.days(2)),
                            "--url",
                            api.url(),
                            "--kafka-config",
                            pipeline.kafkaConfigFile(),
                            "--wait")
                    .succeeded();
            assertThat(api.get("status").get("documents").asInt()).isEqualTo(160);
            assertThat(server.err() + api.text("status"))
                    .contains("SASL_PLAINTEXT")
                    .doesNotContain(SaslLogin.PASSWORD);
        }
    }

    @Test
    void aWrongLoginIsReportedWithoutItsPassword() throws IOException {
        try (TestPipeline pipeline = pipelineWith("wrong-horse")) {
            Program server = pipeline.serve();
            assertThat(server.exitStatus()).isOne();
            assertThat(server.err())
                    .contains(secured.cluster().bootstrapServers() + " refused the login")
                    .doesNotContain("-horse");
        }
    }

    private static TestPipeline pipelineWith(String password) {
        return new TestPipeline(
                secured.cluster().withClientConfig(SaslLogin.clientConfig(password)), "secured", folder);
    }
}
