package org.quantlims.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Plugin;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.io.internal.write.html.ReportFragments;
import org.quantlims.io.internal.write.pdf.PdfReport;
import org.quantlims.io.internal.write.xlsx.RunWorkbook;

/** The boundaries of docs/architecture.md. */
class ArchitectureTest {
    private static final Location TESTS = Location.of(
            ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation());
    private static final JavaClasses QUANT = new ClassFileImporter()
            .withImportOption(
                    location -> !location.contains(TESTS.asURI().getPath()) && !location.contains("/test-classes/"))
            .importPackages("org.quantlims");

    @ParameterizedTest
    @CsvSource({
        "api, org.quantlims.api",
        "stats, org.apache.commons.math3",
        "core, org.quantlims.api org.quantlims.stats com.google.inject jakarta.inject org.slf4j"
                + " com.google.common tools.jackson"
    })
    void aLibraryModuleUsesOnlyWhatItMay(String module, String allowed) {
        String[] packages = Stream.of((allowed + " java org.jspecify org.quantlims." + module).split(" "))
                .map(name -> name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.quantlims." + module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(QUANT);
    }

    @Test
    void theBuiltInPluginHasNoPrivilegeAndComputesNoStatistics() {
        noClasses()
                .that()
                .resideInAPackage("org.quantlims.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.quantlims.core..",
                        "org.quantlims.stats..",
                        "org.quantlims.cli..",
                        "com.google.inject..",
                        "org.apache.commons.math3..")
                .check(QUANT);
    }

    @ParameterizedTest
    @ValueSource(classes = {BatchReader.class, ResultWriter.class, DeliveryFactory.class, Plugin.class})
    void readersWritersAndDeliveriesAreReachedOnlyThroughTheSpi(Class<?> spi) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.quantlims.io..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.implement(spi)
                        .and(JavaClass.Predicates.resideInAPackage("org.quantlims.io..")))
                .check(QUANT);
    }

    @Test
    void theFormulasTouchNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.quantlims.stats..",
                        "..internal.addition..",
                        "..internal.calibration..",
                        "..internal.derived..",
                        "..internal.uncertainty..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.io..")
                .check(QUANT);
    }

    @Test
    void noPackagesFormACircle() {
        // The public packages of the SPI refer to each other, and released classes cannot move.
        DescribedPredicate<JavaClass> frozen = JavaClass.Predicates.resideInAPackage("org.quantlims.api..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("..internal.."));
        slices().matching("org.quantlims.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(frozen, frozen)
                .check(QUANT);
    }

    @Test
    void onlyTheReviewPageUsesTheWebServer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.quantlims.internal.web..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.eclipse.jetty..")
                .check(QUANT);
    }

    @Test
    void constructorsInject() {
        noFields().should().beAnnotatedWith(Inject.class).check(QUANT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "core", "io"})
    void noModuleUsesAnothersInternals(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.quantlims." + module + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.quantlims." + module + ".internal..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.belongToAnyOf(
                                ReportFragments.class, PdfReport.class, RunWorkbook.class))))
                .check(QUANT);
    }

    /** The exceptions to the rule above. As public classes of quant-io, they could never change. */
    @Test
    void onlyTheWebModuleUsesTheReportsFragmentsItsPdfAndItsWorkbook() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.quantlims.io..", "org.quantlims.internal.web..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ReportFragments.class, PdfReport.class, RunWorkbook.class)
                .check(QUANT);
    }
}
