<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.shapeletmil</groupId>
    <artifactId>mil-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>mil-timeseries</artifactId>
  <description>Series and strings as bags of windows.</description>

  <properties>
    <module.name>org.shapeletmil.timeseries</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-kernels</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
