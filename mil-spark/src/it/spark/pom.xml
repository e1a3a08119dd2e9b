<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.shapeletmil</groupId>
  <artifactId>mil-spark-release</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Lists the jars of one Spark release for the tests of the packaged jar. It has no
    parent, so that every library has the version that Spark chose and not ours.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-parent_${release.scala}</artifactId>
        <version>${release.spark}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_${release.scala}</artifactId>
      <version>${release.spark}</version>
      <!-- Spark uses a relocated copy, and an installation has no protobuf that we could use. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.protobuf</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <configuration>
          <outputFile>${project.basedir}/scala-${release.scala}.classpath</outputFile>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
