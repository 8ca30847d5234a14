package io.groundswell.app.options;

import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.topology.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --map}, which means the same for files, Kafka and POST. */
public final class MapOption {
    private static final FieldPath NO_PATH = new FieldPath("", "");

    // The environment and --config give an option only once, so one value may hold several pairs.
    @Option(
            names = "--map",
            paramLabel = "FIELD=COLUMN",
            split = ",(?=\\s*(id|op|time|title|url|location|source|authors|concepts|entities|text|target|weight)=)",
            hideParamSyntax = true,
            converter = PathConverter.class,
            description =
                    "Where a field is, such as concepts=topics or source=sources.name. Repeat it for more. For serve, none drops the recorded ones.")
    private List<FieldPath> paths = new ArrayList<>();

    public List<FieldPath> paths() {
        return paths.stream().filter(path -> !path.equals(NO_PATH)).toList();
    }

    static final class PathConverter implements ITypeConverter<FieldPath> {
        @Override
        public FieldPath convert(String value) {
            try {
                return value.equalsIgnoreCase(Setting.NONE) ? NO_PATH : FieldPath.parse(value);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
