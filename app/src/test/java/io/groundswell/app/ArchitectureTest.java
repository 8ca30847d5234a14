package io.groundswell.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.groundswell");

    @Test
    void importsRunOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("app")
                .definedBy("io.groundswell.app..")
                .layer("dashboard")
                .definedBy("io.groundswell.dashboard..")
                .layer("topology")
                .definedBy("io.groundswell.topology..")
                .layer("connectors")
                .definedBy("io.groundswell.connectors..")
                .layer("kafka")
                .definedBy("io.groundswell.kafka..")
                .layer("terms")
                .definedBy("io.groundswell.terms..")
                .layer("serdes")
                .definedBy("io.groundswell.serdes..")
                .layer("algorithms")
                .definedBy("io.groundswell.algorithms..")
                .whereLayer("dashboard")
                .mayOnlyAccessLayers("topology", "serdes", "algorithms")
                .whereLayer("topology")
                .mayOnlyAccessLayers("kafka", "terms", "serdes", "algorithms")
                .whereLayer("connectors")
                .mayOnlyAccessLayers("kafka", "serdes")
                .whereLayer("kafka")
                .mayNotAccessAnyLayer()
                .whereLayer("terms")
                .mayNotAccessAnyLayer()
                .whereLayer("serdes")
                .mayNotAccessAnyLayer()
                .whereLayer("algorithms")
                .mayNotAccessAnyLayer()
                .check(MAIN);
    }

    @Test
    void algorithmsUseNoKafkaNoFilesAndNoClock() {
        noClasses()
                .that()
                .resideInAPackage("io.groundswell.algorithms..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "java.nio.file..", "java.net..", "java.time..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(MAIN);
    }

    @Test
    void noPackagesImportEachOtherInACycle() {
        slices().matching("io.groundswell.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theStagesAndTheQueriesKnowNothingOfKafka() {
        noClasses()
                .that()
                .resideInAPackage("io.groundswell.topology.*..")
                .and()
                .resideOutsideOfPackage("io.groundswell.topology.kafka..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "io.groundswell..kafka..")
                .check(MAIN);
    }

    @Test
    void theStagesKnowNothingOfTheQueries() {
        noClasses()
                .that()
                .resideInAPackage("..topology.stage..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..topology.query..")
                .check(MAIN);
    }

    @Test
    void onlyAShardTakesPartInTheProtocolBetweenShards() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..topology.stage.shard..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..stage.shard.protocol..")
                .check(MAIN);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(MAIN.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void nothingUsesJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class)
                .check(MAIN);
    }
}
