package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.embedded.EmbeddedBroker;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.registry.EmbeddedRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that asks for a SASL login, and addresses where nothing listens. */
class SecuredKafkaIT {
    private static final String PASSWORD = "correct-horse";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"me\" password=\"%s\"";

    @TempDir
    Path folder;

    private Path config(String password) throws IOException {
        return Files.writeString(
                folder.resolve(password + ".properties"),
                "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=" + LOGIN.formatted(password)
                        + ";\nbasic.auth.user.info=me:" + password + "\n");
    }

    private Program serve(String bootstrapServers, Object registry, String password, String... more)
            throws IOException {
        Stream<Object> args = Stream.of(
                "serve",
                "--bootstrap-servers",
                bootstrapServers,
                "--schema-registry-url",
                registry,
                "--kafka-config",
                config(password),
                "--data-dir",
                Files.createTempDirectory(folder, "data"),
                "--port",
                0);
        return new Program(folder, Stream.concat(args, Stream.of(more)).toArray());
    }

    @Test
    void theRightLoginWorksAndIsNeverShownWhileEachWrongAddressOrLoginIsNamed() throws Exception {
        Map<String, String> sasl = Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                        LOGIN.formatted(PASSWORD) + " user_me=\"" + PASSWORD + "\";");
        String nowhere = "127.0.0.1:" + Program.freePort();
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), Program.freePort(), sasl);
                EmbeddedRegistry registry = EmbeddedRegistry.start(folder.resolve("registry"), 0);
                Program right = serve(broker.bootstrapServers(), registry.url(), PASSWORD, "--verbose");
                Program wrong = serve(broker.bootstrapServers(), registry.url(), "wrong-horse");
                Program noBroker = serve(nowhere, registry.url(), PASSWORD);
                Program noRegistry =
                        serve(broker.bootstrapServers(), "http://me:" + PASSWORD + "@" + nowhere, PASSWORD)) {
            Api api = new Api(right.firstLine());
            Cli.run(
                            "ingest",
                            News.write(folder, News.days(2)),
                            "--url",
                            api.url(),
                            "--kafka-config",
                            config(PASSWORD),
                            "--wait")
                    .succeeded();
            assertThat(api.get("status").get("documents").asInt()).isEqualTo(160);
            assertThat(right.err() + api.text("status"))
                    .contains("SASL_PLAINTEXT")
                    .doesNotContain(PASSWORD);

            assertRefused(wrong, broker.bootstrapServers() + " refused the login");
            assertRefused(noBroker, "Cannot reach Kafka at " + nowhere);
            assertRefused(noRegistry, nowhere);
        }
    }

    private static void assertRefused(Program program, String message) throws IOException {
        assertThat(program.exitStatus()).isOne();
        assertThat(program.err()).contains(message).doesNotContain("-horse");
    }
}
