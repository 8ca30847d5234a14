// Prints the first record of "trends" or "detections" as JSON. Remove the exit to go on.
import { Kafka, logLevel } from "kafkajs";
import { AvroDeserializer, SchemaRegistryClient, SerdeType } from "@confluentinc/schemaregistry";

const topic = `groundswell.${process.argv[2] ?? "trends"}`;
const registry = new SchemaRegistryClient({ baseURLs: [process.env.REGISTRY ?? "http://127.0.0.1:8081"] });
const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});
const kafka = new Kafka({ brokers: [process.env.KAFKA ?? "127.0.0.1:9092"], logLevel: logLevel.ERROR });
const consumer = kafka.consumer({ groupId: `example-${topic}` });

await consumer.connect();
await consumer.subscribe({ topic, fromBeginning: true });
await consumer.run({
  eachMessage: async ({ message }) => {
    console.log(JSON.stringify(await deserializer.deserialize(topic, message.value, message.headers)));
    process.exit(0);
  },
});
