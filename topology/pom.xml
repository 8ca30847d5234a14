<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groundswell</groupId>
    <artifactId>groundswell</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>groundswell-topology</artifactId>
  <description>The Kafka Streams topology, its state stores and the queries on them.</description>

  <dependencies>
    <dependency>
      <groupId>io.groundswell</groupId>
      <artifactId>groundswell-algorithms</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groundswell</groupId>
      <artifactId>groundswell-serdes</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groundswell</groupId>
      <artifactId>groundswell-terms</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groundswell</groupId>
      <artifactId>groundswell-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.datatype</groupId>
      <artifactId>jackson-datatype-jsr310</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.datatype</groupId>
      <artifactId>jackson-datatype-jdk8</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
