package io.groundswell.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.acl.AclOperation.ALTER;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.PatternType.LITERAL;
import static org.apache.kafka.common.resource.PatternType.PREFIXED;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.apache.kafka.common.resource.ResourceType.TRANSACTIONAL_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.groundswell.app.Cli;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.Cluster;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.kafka.admin.PipelineReset;
import io.groundswell.topology.kafka.admin.ResetPlan;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.result.Alert;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.ResourcePattern;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} and {@code ingest} over TLS, with SCRAM logins that have only the ACLs in docs/operations.md. */
@LongTest
class DocumentedAclsIT {
    @TempDir
    static Path folder;

    private static TlsScramCluster kafka;
    private static Cluster asServe;
    private static Cluster asIngest;

    @BeforeAll
    static void startBrokerAndGrantTheDocumentedAcls() throws Exception {
        kafka = new TlsScramCluster(folder);
        kafka.grant(
                "serve",
                new ResourcePattern(TOPIC, "groundswell", PREFIXED),
                CREATE,
                DESCRIBE,
                DESCRIBE_CONFIGS,
                READ,
                WRITE);
        kafka.grant("serve", new ResourcePattern(TOPIC, "groundswell.internal.", PREFIXED), DELETE, ALTER);
        kafka.grant("serve", new ResourcePattern(TOPIC, "groundswell-fetch-outbox-changelog", LITERAL), ALTER);
        kafka.grant("serve", new ResourcePattern(GROUP, "groundswell", LITERAL), DESCRIBE, READ);
        kafka.grant("serve", new ResourcePattern(GROUP, "groundswell-webhook", LITERAL), DESCRIBE, READ);
        kafka.grant("serve", new ResourcePattern(TRANSACTIONAL_ID, "groundswell-", PREFIXED), DESCRIBE, WRITE);
        asServe = kafka.addUser("serve");

        kafka.grant("ingest", new ResourcePattern(TOPIC, "groundswell.documents", LITERAL), DESCRIBE, WRITE);
        kafka.grant("ingest", new ResourcePattern(TOPIC, "groundswell.edges", LITERAL), DESCRIBE, WRITE);
        kafka.grant("ingest", new ResourcePattern(TOPIC, "groundswell.progress", LITERAL), READ);
        asIngest = kafka.addUser("ingest");
    }

    @AfterAll
    static void stopBroker() {
        if (kafka != null) {
            kafka.close();
        }
    }

    @Test
    void theyAreEnoughToServeIngestAlertWidenAndPurge() throws IOException {
        CompletableFuture<String> alert = new CompletableFuture<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            alert.complete(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        try (TestPipeline pipeline = new TestPipeline(asServe, "groundswell", folder)) {
            String webhook = "http://127.0.0.1:" + receiver.getAddress().getPort();
            Program server = pipeline.serve("--window", "1d", "--partitions", 1, "--webhook", webhook);
            Api api = server.api();
            List<Document> news = News.days(10);
            ingest(api, news.subList(0, 720));
            assertThat(api.get("status").get("documents").asInt()).isEqualTo(720);
            assertThat(alert).succeedsWithin(Program.PATIENCE).asString().contains("\"text\"");

            KafkaAdmin.await(kafka.admin()
                    .createPartitions(Map.of("groundswell.documents", NewPartitions.increaseTo(3)))
                    .all());
            ingest(api, news.subList(720, 800));
            assertThat(api.settled().get("documents").asInt()).isEqualTo(800);

            TopicPartition queue = new TopicPartition("groundswell.internal.edge-packs", 0);
            Awaitility.await().atMost(Program.PATIENCE).until(() -> firstOffset(queue) > 0);
            String status = api.text("status");
            server.stop();
            assertThat(server.err() + status)
                    .doesNotContainIgnoringCase("authoriz")
                    .doesNotContain(TlsScramCluster.PASSWORD);

            resetWithTheAclsThatItNames();
        } finally {
            receiver.stop(0);
        }
    }

    @Test
    void rightsThatNameTheFirstReleasesTopicsGiveAWarningAndStillDeliverAlerts() throws Exception {
        AclOperation[] topicRights = {CREATE, DESCRIBE, DESCRIBE_CONFIGS, READ, WRITE, DELETE, ALTER};
        for (String topic : List.of("documents", "edges", "trends", "detections", "dead-letters", "progress")) {
            kafka.grant("old", new ResourcePattern(TOPIC, "old." + topic, LITERAL), topicRights);
        }
        kafka.grant("old", new ResourcePattern(TOPIC, "old.internal.", PREFIXED), topicRights);
        kafka.grant("old", new ResourcePattern(TOPIC, "old-", PREFIXED), topicRights);
        kafka.grant("old", new ResourcePattern(GROUP, "old", PREFIXED), DESCRIBE, READ);
        kafka.grant("old", new ResourcePattern(TRANSACTIONAL_ID, "old-", PREFIXED), DESCRIBE, WRITE);
        Cluster asOld = kafka.addUser("old");

        try (TestPipeline pipeline = new TestPipeline(asOld, "old", folder);
                Admin admin = asOld.client().admin()) {
            LocalInstance instance = pipeline.start(1);
            CompletableFuture<Alert> alert = new CompletableFuture<>();
            AutoCloseable delivery = instance.deliverAlerts(alert::complete, story -> {});
            try (delivery) {
                instance.send(News.days(9).stream());
                assertThat(alert).succeedsWithin(Program.PATIENCE);
            }
            assertThat(instance.queries().status().current().warnings().toString())
                    .contains(
                            "old.stories cannot be used: Kafka refuses to create it", "grant Describe, Read and Write");

            TopicSetup nextStart = new TopicSetup(admin, pipeline.settings(1), Map.of());
            ResourcePattern stories = new ResourcePattern(TOPIC, "old.stories", LITERAL);
            kafka.grant("old", stories, CREATE, DESCRIBE, READ);
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(nextStart.createStoriesTopic())
                            .contains("this login may not both read and write it"));
            kafka.grant("old", stories, WRITE);
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(nextStart.createStoriesTopic()).isEmpty());
        }
    }

    @Test
    void theBrokerRefusesWhatWasNotGranted() {
        assertThatThrownBy(() -> asIngest.client().read("groundswell.trends"))
                .isInstanceOf(TopicAuthorizationException.class);
    }

    @Test
    void aWrongPasswordIsReportedAndNotShown() {
        assertThatThrownBy(() -> KafkaAdmin.connect(
                        kafka.as("serve", "wrong-horse").client().config()))
                .hasMessageContainingAll("refused the login", "SCRAM-SHA-512")
                .hasMessageNotContaining("-horse");
    }

    @Test
    void aCertificateThatIsNotTrustedIsReported() {
        Map<String, Object> config = new HashMap<>(asServe.client().config());
        config.keySet().removeIf(key -> key.startsWith("ssl."));
        assertThatThrownBy(() -> KafkaAdmin.connect(config))
                .hasMessageContainingAll(asServe.bootstrapServers(), "certification path");
    }

    private static void resetWithTheAclsThatItNames() {
        try (Admin admin = asServe.client().admin()) {
            PipelineReset reset =
                    new PipelineReset(admin, "groundswell", asServe.client().config());
            assertThatThrownBy(() -> reset.plan(false))
                    .hasMessageContainingAll(
                            "ACL Delete",
                            "groundswell-graph-changelog",
                            "the group groundswell",
                            "Nothing was changed");

            kafka.grant("serve", new ResourcePattern(TOPIC, "groundswell-", PREFIXED), DELETE);
            kafka.grant("serve", new ResourcePattern(TOPIC, "groundswell.progress", LITERAL), DELETE);
            kafka.grant("serve", new ResourcePattern(GROUP, "groundswell", LITERAL), DELETE);
            ResetPlan plan = Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .ignoreException(IllegalStateException.class)
                    .until(() -> reset.plan(false), found -> !found.isEmpty());
            reset.carryOut(plan, () -> {});
            assertThat(reset.plan(false).isEmpty()).isTrue();
        }
    }

    private static void ingest(Api api, List<Document> documents) throws IOException {
        Path login = new TestPipeline(asIngest, "groundswell", folder).kafkaConfigFile();
        Cli.run("ingest", News.write(folder, documents), "--url", api.url(), "--kafka-config", login, "--wait")
                .succeeded();
    }

    private static long firstOffset(TopicPartition partition) {
        return KafkaAdmin.await(kafka.admin()
                        .listOffsets(Map.of(partition, OffsetSpec.earliest()))
                        .partitionResult(partition))
                .offset();
    }
}
