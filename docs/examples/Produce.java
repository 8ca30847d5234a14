import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Run with kafka-clients on the class path: {@code java -cp 'target/launcher/lib/*' docs/examples/Produce.java}. */
class Produce {
    public static void main(String[] args) throws Exception {
        Map<String, Object> config = Map.of("bootstrap.servers", System.getenv().getOrDefault("KAFKA", "127.0.0.1:9092"));
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            String document = "{\"id\": \"d2\", \"concepts\": [\"Harvest\"]}";
            producer.send(new ProducerRecord<>("groundswell.documents", "d2", document)).get();
        }
    }
}
