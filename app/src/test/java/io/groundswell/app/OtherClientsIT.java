package io.groundswell.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.groundswell.app.embedded.EmbeddedBroker;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.registry.EmbeddedRegistry;
import io.groundswell.serdes.registry.RegistryClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the docs, and producers with schemas of their own, against the embedded broker and registry. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OtherClientsIT {
    private static final Path EXAMPLES = Path.of("../docs/examples").toAbsolutePath();

    private final int registryPort = Program.freePort();
    private Path folder;
    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;
    private Program server;
    private Api api;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        broker = EmbeddedBroker.start(folder.resolve("kafka"), Program.freePort(), Map.of());
        registry = EmbeddedRegistry.start(folder.resolve("registry"), registryPort);
        server = new Program(
                folder,
                "serve",
                "--bootstrap-servers",
                broker.bootstrapServers(),
                "--schema-registry-url",
                registry.url(),
                "--data-dir",
                folder.resolve("data"),
                "--port",
                0,
                "--window",
                "1d");
        api = new Api(server.firstLine());
        Cli.run("ingest", News.write(folder, News.days(10)), "--url", api.url(), "--wait")
                .succeeded();
    }

    @AfterAll
    void stop() {
        server.close();
        registry.close();
        broker.close();
    }

    @Test
    void kcatProducesJsonAndReadsTheDeadLetters() throws Exception {
        assumeTrue(Program.onPath("kcat").isPresent(), "kcat is not installed");
        run("sh", "kcat.sh");
        send(
                new byte[] {7, 0, 0, 0, 1},
                ByteBuffer.allocate(6).put((byte) 0).putInt(999).array());
        assertThat(degree("ann")).isOne();
        assertThat(run("sh", "dead-letters.sh"))
                .containsPattern("groundswell.reason=[^\t]*magic byte 7")
                .containsPattern("groundswell.reason=[^\t]*999");
    }

    @Test
    void curlPostsADocument() throws Exception {
        assumeTrue(Program.onPath("curl").isPresent(), "curl is not installed");
        run("sh", "curl.sh");
        assertThat(degree("concept:Energy")).isOne();
    }

    @Test
    void theJavaClientProducesJson() throws Exception {
        run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "Produce.java");
        assertThat(degree("concept:Harvest")).isOne();
    }

    @Test
    void confluentsJavaScriptClientWritesBothFramingsAndReadsOurOutput() throws Exception {
        assumeTrue(
                Program.onPath("node").isPresent() && Files.exists(EXAMPLES.resolve("node_modules")),
                "run npm install in docs/examples");
        run("node", "produce.js", "prefix");
        run("node", "produce.js", "header");
        assertThat(List.of(degree("prefix"), degree("header"), degree("sentiment:Acme/negative")))
                .containsExactly(1, 1, 2);
        assertThat(run("node", "consume.js", "trends")).contains("\"id\":\"concept:Story 7\"");
        assertThat(Api.json(run("node", "consume.js", "detections")).get("neighbours"))
                .hasSize(50);
    }

    @Test
    void aSchemaOfTheProducersOwnIsReadAndARegistryOutageLosesNothing() throws Exception {
        Schema theirs = SchemaBuilder.record("Link")
                .fields()
                .requiredInt("added")
                .requiredString("target")
                .requiredString("source")
                .endRecord();
        int id = new RegistryClient(registry.url(), null).register("theirs-value", theirs);
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(value, null);
        new GenericDatumWriter<>(theirs)
                .write(
                        new GenericRecordBuilder(theirs)
                                .set("added", 7)
                                .set("source", "patient")
                                .set("target", "bob")
                                .build(),
                        encoder);
        long refused = api.settled().get("deadLetters").asLong();

        registry.close();
        send(value.toByteArray());
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .until(() -> server.err().contains("Waiting for the schema registry"));
        registry = EmbeddedRegistry.start(folder.resolve("registry"), registryPort);

        assertThat(degree("patient")).isOne();
        assertThat(api.get("status").get("deadLetters").asLong()).isEqualTo(refused);
    }

    private void send(byte[]... values) {
        new KafkaClient(broker.bootstrapServers())
                .send(Arrays.stream(values)
                        .map(value -> new ProducerRecord<byte[], byte[]>("groundswell.edges", value))
                        .toList());
    }

    private int degree(String id) {
        api.settled();
        return api.get("node?id=" + id).get("degree").asInt();
    }

    private String run(String... command) throws Exception {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(EXAMPLES.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        builder.environment()
                .putAll(Map.of(
                        "KAFKA",
                        broker.bootstrapServers(),
                        "REGISTRY",
                        registry.url().toString(),
                        "GROUNDSWELL",
                        api.url()));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(Files.readString(err))
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new String(Files.readAllBytes(out), UTF_8);
    }
}
