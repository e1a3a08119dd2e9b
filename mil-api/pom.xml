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

  <artifactId>mil-api</artifactId>
  <description>Data types, the model and its prediction, the SPIs and the plug-in registry.</description>

  <properties>
    <module.name>org.shapeletmil.api</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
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
                requires transitive com.google.common;
                exports org.shapeletmil.api.data;
                exports org.shapeletmil.api.instance;
                exports org.shapeletmil.api.kernel;
                exports org.shapeletmil.api.learn;
                exports org.shapeletmil.api.model;
                exports org.shapeletmil.api.plugin;
                exports org.shapeletmil.api.read;
                exports org.shapeletmil.api.solver;
                exports org.shapeletmil.api.view;
                exports org.shapeletmil.api;
                uses org.shapeletmil.api.kernel.ComputeBackendProvider;
                uses org.shapeletmil.api.kernel.KernelProvider;
                uses org.shapeletmil.api.learn.ReducerProvider;
                uses org.shapeletmil.api.learn.TrainerProvider;
                uses org.shapeletmil.api.learn.WeakLearnerProvider;
                uses org.shapeletmil.api.read.DataReaderProvider;
                uses org.shapeletmil.api.solver.LpSolverProvider;
                uses org.shapeletmil.api.solver.SocpSolverProvider;
                uses org.shapeletmil.api.view.ViewProvider;
                provides org.shapeletmil.api.view.ViewProvider with
                    org.shapeletmil.api.internal.VectorsProvider;
              }
            </moduleInfoSource>
          </module>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The Javadoc opens with src/main/javadoc/overview.html, and then the packages by audience. -->
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <groups>
                <group>
                  <title>For every program</title>
                  <packages>org.shapeletmil.api:org.shapeletmil.api.data:org.shapeletmil.api.model:org.shapeletmil.api.read</packages>
                </group>
                <group>
                  <title>For plug-ins</title>
                  <packages>org.shapeletmil.api.*</packages>
                </group>
              </groups>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
