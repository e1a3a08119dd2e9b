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

  <artifactId>mil-boost</artifactId>
  <description>LPBoost, weak learners, committees and tuning, and the entry point for training.</description>

  <properties>
    <module.name>org.shapeletmil.boost</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-kernels</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-solvers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-reduction</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-timeseries</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-solvers-ortools</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
        <configuration>
          <module>
            <moduleInfoSource>
              module ${module.name} {
                requires transitive org.shapeletmil.api;
                requires transitive com.google.guice;
                requires commons.math3;
                requires jakarta.inject;
                exports org.shapeletmil.boost;
                opens org.shapeletmil.boost.internal to com.google.guice;
                provides org.shapeletmil.api.learn.TrainerProvider with
                    org.shapeletmil.boost.internal.LpBoostProvider;
                provides org.shapeletmil.api.learn.WeakLearnerProvider with
                    org.shapeletmil.boost.internal.weak.RoughProvider,
                    org.shapeletmil.boost.internal.weak.SparseProvider,
                    org.shapeletmil.boost.internal.weak.DenseProvider,
                    org.shapeletmil.boost.internal.weak.OrfProvider;
              }
            </moduleInfoSource>
          </module>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
