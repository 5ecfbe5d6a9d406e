package org.geofuse;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

/** The arrows between the modules, and what is public. */
class ArchitectureTest {

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.geofuse");

    private static final String[] EVERYWHERE = {"java..", "org.jspecify..", "org.geofuse.."};

    /** By the folder or jar that a class came from. */
    private static DescribedPredicate<JavaClass> in(String module) {
        return DescribedPredicate.describe(
                "in " + module,
                type -> type.getSource()
                        .map(source -> source.getUri().toString().contains("/" + module + "/target/"))
                        .orElse(false));
    }

    private static void mayUseOnly(String module, String... libraries) {
        classes()
                .that(in(module))
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(EVERYWHERE)
                        .or(JavaClass.Predicates.resideInAnyPackage(libraries)))
                .check(PRODUCT);
    }

    @Test
    void algorithmsKnowNeitherGeoToolsNorFiles() {
        mayUseOnly("algorithms", "org.ejml..", "org.apache.commons.math3..");
        noClasses()
                .that(in("algorithms"))
                .should()
                .dependOnClassesThat(
                        JavaClass.Predicates.resideInAnyPackage("java.nio.file..", "java.net..", "java.awt..")
                                .or(JavaClass.Predicates.type(java.io.File.class)))
                .check(PRODUCT);
    }

    @Test
    void theCodecKnowsNoGeoTools() {
        mayUseOnly(
                "geotiff",
                "javax.imageio..",
                "javax.xml..",
                "org.w3c.dom..",
                "org.xml.sax..",
                "io.airlift..",
                "org.tukaani..");
    }

    @Test
    void thePluginUsesOnlyWhatGeoServerHasOrWhatItRelocates() {
        mayUseOnly(
                "wps-process",
                "org.geotools..",
                "org.locationtech.jts..",
                "org.ejml..",
                "javax.imageio..",
                "javax.measure..",
                "org.w3c.dom..",
                "org.apache.commons.math3..",
                "com.fasterxml.jackson.core..");
    }

    @Test
    void operationsAndTheCommandLineStartWithoutGeoTools() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.operation..", "..internal.cli..", "..internal.sensor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotools..", "..internal.process..", "..internal.coverage..")
                .check(PRODUCT);
    }

    @Test
    void theServerHoldsNoFusionLogic() {
        noClasses()
                .that()
                .resideInAPackage("..internal.server..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.sharpen..", "..internal.frames..", "..internal.quality..")
                .allowEmptyShould(true)
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.geofuse.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    /** Outsiders name these in their configuration, so they can never be renamed. */
    @Test
    void onlyTheseClassesArePublicOutsideInternal() {
        assertThat(PRODUCT.stream()
                        .filter(type -> !type.getName().startsWith("org.geofuse.internal."))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrder(
                        "org.geofuse.Main",
                        "org.geofuse.process.FusionProcessFactory",
                        "org.geofuse.store.FusionFormatFactory");
    }
}
