package io.groundswell.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.algorithms.reach.distances.Distances;
import io.groundswell.algorithms.reach.exact.BoundedSearch;
import io.groundswell.algorithms.reach.mirror.Interest;
import io.groundswell.algorithms.reach.mirror.Mirrors;
import io.groundswell.algorithms.reach.oneshot.OneShotReach;
import io.groundswell.algorithms.reach.shard.CounterView;
import io.groundswell.algorithms.reach.shard.ExactReach;
import io.groundswell.algorithms.reach.shard.ReachShard;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many of the reach engine's classes are public only so that its packages can work together. These rules fence them in. */
class EnginePackagesTest {
    private static final String ALGORITHMS = "io.groundswell.algorithms.";
    private static final String ENGINE = ALGORITHMS + "reach..";

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.groundswell");

    @Test
    void codeOutsideTheEngineUsesOnlyItsFacade() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE)
                .should()
                .dependOnClassesThat(resideInAPackage(ENGINE)
                        .and(not(belongToAnyOf(
                                NodeReach.class,
                                PublishedReach.class,
                                ReachOptions.class,
                                Strategy.class,
                                ReachShard.class,
                                ExactReach.class,
                                BoundedSearch.class,
                                Distances.class,
                                OneShotReach.class,
                                CounterView.class,
                                Mirrors.class,
                                Interest.class))))
                .check(MAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reach          | graph
            reach.parallel | ''
            reach.counter  | graph reach.parallel
            reach.oneshot  | graph reach reach.parallel reach.counter
            reach.ranking  | graph reach reach.counter
            reach.mirror   | graph reach.counter
            reach.update   | graph reach reach.parallel reach.counter reach.mirror
            reach.exact    | graph
            reach.distances | graph sampling reach.parallel reach.counter
            reach.shard    | graph cover reach reach.exact reach.parallel reach.counter reach.ranking reach.mirror reach.update
            """)
    void eachEnginePackageUsesOnlyThePackagesListedForIt(String user, String allowed) {
        String[] usable = Stream.of((user + " " + allowed).split(" "))
                .map(name -> ALGORITHMS + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(ALGORITHMS + user)
                .should()
                .dependOnClassesThat(resideInAPackage("io.groundswell..").and(not(resideInAnyPackage(usable))))
                .check(MAIN);
    }

    /** Every package is a slice of its own, so a cycle between a package and its parent counts too. */
    @Test
    void theAlgorithmsHaveNoPackageCycles() {
        slices().matching("io.groundswell.(**)")
                .should()
                .beFreeOfCycles()
                .check(MAIN.that(resideInAPackage(ALGORITHMS + ".")));
    }
}
