// Sends a document and an edge as Avro. With the argument "header", the schema's id goes in a header.
import { readFileSync } from "node:fs";
import { Kafka, Partitioners } from "kafkajs";
import { AvroSerializer, HeaderSchemaIdSerializer, SchemaRegistryClient, SerdeType } from "@confluentinc/schemaregistry";

const form = process.argv[2] ?? "prefix";
const registry = new SchemaRegistryClient({ baseURLs: [process.env.REGISTRY ?? "http://127.0.0.1:8081"] });
const options = { useLatestVersion: true, ...(form === "header" && { schemaIdSerializer: HeaderSchemaIdSerializer }) };
const serializer = new AvroSerializer(registry, SerdeType.VALUE, options);
const kafka = new Kafka({ brokers: [process.env.KAFKA ?? "127.0.0.1:9092"] });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });

async function send(kind, event) {
  const topic = `groundswell.${kind}s`;
  const schema = readFileSync(new URL(`../../serdes/src/main/resources/avro/${kind}.avsc`, import.meta.url), "utf8");
  await registry.register(`${topic}-value`, { schemaType: "AVRO", schema });
  const headers = {};
  const value = await serializer.serialize(topic, event, headers);
  await producer.send({ topic, messages: [{ key: event.id, value, headers }] });
}

await producer.connect();
await send("document", { id: form, concepts: ["Trade"], entities: [{ name: "Acme", sentiment: "negative" }] });
await send("edge", { source: form, target: "ann" });
await producer.disconnect();
