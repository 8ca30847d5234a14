package io.groundswell.app.options;

import java.util.Objects;
import org.slf4j.LoggerFactory;

/**
 * Loads the module of the Vector API, with which counters merge faster.
 *
 * <p>The usual way is {@code --add-modules}. But then the JVM starts by printing a warning about incubator modules, and no
 * flag turns off that warning alone. So the module is loaded here, by the method with which the JDK loads its own agents'
 * modules. That method is internal, and the launcher exports its package to allow this.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String INTERNAL_PACKAGE = "jdk.internal.module";

    private VectorModule() {}

    /** Call this before any counter is used. */
    public static void loadIfAllowed() {
        if (!Object.class.getModule().isExported(INTERNAL_PACKAGE, VectorModule.class.getModule())
                || ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName(INTERNAL_PACKAGE + ".Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(VectorModule.class)
                    .warn(
                            "Counters will be slower, because the Vector API could not be loaded ({})."
                                    + " If this JDK has it, set JAVA_OPTS=--add-modules={}",
                            Objects.requireNonNullElse(e.getCause(), e).toString(),
                            NAME);
        }
    }
}
