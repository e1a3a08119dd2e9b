<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.shapeletmil</groupId>
    <artifactId>mil-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>mil-cli</artifactId>
  <description>The mil command: training, prediction, evaluation and reports.</description>

  <properties>
    <module.name>org.shapeletmil.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-boost</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-timeseries</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-solvers-ortools</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
