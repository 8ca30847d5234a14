package io.groundswell.app.serve;

import static java.util.Objects.requireNonNull;

import io.groundswell.app.embedded.DataFolder;
import io.groundswell.serdes.registry.RegistryClient;
import java.util.Map;

/**
 * The Kafka that serve's options name, ready for use: the user's cluster, or the embedded one in the data folder.
 *
 * @param kafka the client settings, {@code bootstrap.servers} among them
 */
record KafkaSession(
        DataFolder folder, EmbeddedFlags.Addresses addresses, Map<String, Object> kafka, RegistryClient registry) {

    /** Locks the data folder too. Everything that is started is handed to {@code lifetime}. */
    static KafkaSession open(Lifetime lifetime, ServeFlags flags) {
        Map<String, Object> kafka = flags.kafkaConfig();
        return open(lifetime, flags, kafka, lifetime.keep(flags.embedded.openFolder()), true);
    }

    /** With {@code anyPort}, the embedded Kafka takes free ports if the usual ones are taken. */
    static KafkaSession open(
            Lifetime lifetime, ServeFlags flags, Map<String, Object> kafka, DataFolder folder, boolean anyPort) {
        EmbeddedFlags.Addresses addresses = flags.bootstrapServers == null
                ? flags.embedded.start(lifetime, folder, anyPort)
                : new EmbeddedFlags.Addresses(flags.bootstrapServers, requireNonNull(flags.schemaRegistryUrl));
        kafka.put("bootstrap.servers", addresses.bootstrapServers());
        RegistryClient registry =
                new RegistryClient(addresses.registry(), (String) kafka.remove("basic.auth.user.info"));
        registry.check();
        return new KafkaSession(folder, addresses, kafka, registry);
    }

    /** Leaves out the Kafka settings, which may hold secrets. */
    @Override
    public String toString() {
        return "KafkaSession[" + addresses.bootstrapServers() + "]";
    }
}
