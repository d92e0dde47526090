<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quantlims</groupId>
    <artifactId>quant</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>quant-service</artifactId>
  <description>Batches, the rules of sending and the store. It promises no Java API.</description>

  <dependencies>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.54.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.jdbi</groupId>
      <artifactId>jdbi3-core</artifactId>
      <version>3.55.0</version>
    </dependency>
  </dependencies>
</project>
