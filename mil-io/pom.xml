<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.shapeletmil</groupId>
    <artifactId>mil-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mil-io</artifactId>
  <description>Data readers and the model file.</description>

  <properties>
    <module.name>org.shapeletmil.io</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-api</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
    <!-- Only for HDF5 files and workbooks; whoever reads those adds them. -->
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <optional>true</optional>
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
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-timeseries</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
