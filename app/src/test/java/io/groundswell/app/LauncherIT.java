package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Cluster;
import io.groundswell.app.fixture.EmbeddedCluster;
import io.groundswell.app.fixture.FreePorts;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SaslLogin;
import io.groundswell.app.fixture.SharedCluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The release's launcher, with login plug-ins that the test compiles. */
@ExtendWith(SharedCluster.class)
class LauncherIT {
    /** A login module whose option {@code fault} makes another thread run out of heap, and hide that. */
    private static final String PLUGIN = """
            package com.example;

            import java.util.Map;
            import java.util.concurrent.Executors;
            import javax.security.auth.Subject;
            import javax.security.auth.callback.CallbackHandler;

            public class Login extends org.apache.kafka.common.security.plain.PlainLoginModule {
                @Override
                public void initialize(Subject subject, CallbackHandler handler, Map<String, ?> state, Map<String, ?> options) {
                    if (options.containsKey("fault")) {
                        Executors.newSingleThreadExecutor().submit(() -> new long[1 << 30]);
                    }
                    super.initialize(subject, handler, state, Map.of("username", "me", "password", options.get("key")));
                }
            }
            """;

    @TempDir
    static Path folder;

    private record Result(int status, String output) {}

    @BeforeAll
    static void install() throws IOException {
        for (String name : List.of("bin", "lib", "plugins", "tmp")) {
            Files.createDirectory(folder.resolve(name));
        }
        Files.copy(Path.of("src/main/release/bin/groundswell"), folder.resolve("bin/groundswell"));
        String classPath = System.getProperty("java.class.path");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(classPath)
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(folder.resolve("lib/all.jar")), manifest).close();

        Path source = Files.writeString(folder.resolve("Login.java"), PLUGIN);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugins/login.jar")))) {
            jar.putNextEntry(new JarEntry("com/example/Login.class"));
            Files.copy(folder.resolve("Login.class"), jar);
        }
        Files.writeString(folder.resolve("edges.txt"), "a b\n");
        // This file is in the way of class-data archives, as a read-only installation is, even for root.
        Files.createFile(folder.resolve("cache"));
    }

    @Test
    void aLoginPlugInIsNamedWhileItIsMissingAndLogsInOnceItIsAdded() throws Exception {
        try (EmbeddedCluster kafka = new EmbeddedCluster(folder.resolve("kafka"), SaslLogin.brokerOverrides())) {
            String[] ingest = {
                "ingest",
                "edges.txt",
                login(""),
                "--bootstrap-servers=" + kafka.cluster().bootstrapServers(),
                "--schema-registry-url=" + kafka.cluster().registry()
            };
            Result missing = run("", ingest);
            assertThat(missing.status()).isOne();
            assertThat(missing.output())
                    .contains("com.example.Login", "GROUNDSWELL_PLUGINS")
                    .doesNotContain(SaslLogin.PASSWORD);
            Result added = run("plugins", ingest);
            assertThat(added.status()).as(added.output()).isZero();
            assertThat(added.output()).contains("Sent 1 event");
        }
    }

    @Test
    void neitherTheVectorApiNorAnInstallationThatCannotBeWrittenBringsAWarning() throws Exception {
        Result result = run("", "analyze", "reach", "edges.txt");
        assertThat(result.status()).as(result.output()).isZero();
        assertThat(result.output()).startsWith("edges.txt: edge list").contains("nodes  2");
        assertThat(run("", "rebuild", "--help").output()).startsWith("Usage:");
    }

    @Test
    void aPlugInFolderThatIsNotThereIsBadUsage() throws Exception {
        Result result = run("typo", "--version");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.output()).contains("GROUNDSWELL_PLUGINS", "typo");
    }

    @Test
    void oneHugeAllocationEndsAServerWithAdviceEvenIfItsThreadHidesTheError(Cluster shared) throws Exception {
        Result result = run(
                "plugins",
                "serve",
                login("fault=true"),
                "--data-dir=data",
                "--port=" + FreePorts.next(),
                "--bootstrap-servers=127.0.0.1:" + FreePorts.next(),
                "--schema-registry-url=" + shared.registry());
        assertThat(result.status()).as(result.output()).isOne();
        assertThat(result.output())
                .containsOnlyOnce("the heap is full")
                .contains("-Xmx")
                .doesNotContain("Cannot reach");
        try (Stream<Path> left = Files.list(folder.resolve("tmp"))) {
            assertThat(left).isEmpty();
        }
    }

    private static String login(String option) throws IOException {
        return "--kafka-config="
                + Files.writeString(folder.resolve("kafka.properties"), """
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=com.example.Login required key="%s" %s;
                """.formatted(SaslLogin.PASSWORD, option));
    }

    private static Result run(String plugins, String... args) throws Exception {
        Path output = folder.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder("bash", "bin/groundswell")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        Collections.addAll(builder.command(), args);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().put("GROUNDSWELL_PLUGINS", plugins);
        builder.environment().put("TMPDIR", folder.resolve("tmp").toString());
        Process process = builder.start();
        try {
            assertThat(process.waitFor(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            return new Result(process.exitValue(), Files.readString(output));
        } finally {
            process.destroyForcibly();
        }
    }
}
