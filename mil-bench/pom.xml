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

  <artifactId>mil-bench</artifactId>
  <description>Baselines, benchmark protocols, statistics and micro-benchmarks.</description>

  <properties>
    <module.name>org.shapeletmil.bench</module.name>
    <jmh.version>1.37</jmh.version>
    <!-- JMH's command line under -Pjmh: a pattern for the benchmarks' names, and any flags. -->
    <jmh.args>-foe true</jmh.args>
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
      <artifactId>mil-timeseries</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tribuo</groupId>
      <artifactId>tribuo-classification-tree</artifactId>
      <version>4.3.2</version>
      <!-- Growing trees in memory needs no loaders, export formats or shell. -->
      <exclusions>
        <exclusion>
          <groupId>org.tribuo</groupId>
          <artifactId>tribuo-data</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.tribuo</groupId>
          <artifactId>tribuo-util-onnx</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.oracle.labs.olcut</groupId>
          <artifactId>olcut-config-protobuf</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.jline</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Only the micro-benchmarks use JMH (GPL with the class-path exception); it is not shipped. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-nd4j</artifactId>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.shapeletmil</groupId>
      <artifactId>mil-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>tw.edu.ntu.csie</groupId>
      <artifactId>libsvm</artifactId>
      <version>3.35</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>org/shapeletmil/bench/internal/jmh/**</exclude>
            <exclude>META-INF/BenchmarkList</exclude>
            <exclude>META-INF/CompilerHints</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the micro-benchmarks; see docs/bench-command.md. -->
    <profile>
      <id>jmh</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>--add-modules jdk.incubator.vector -classpath %classpath org.openjdk.jmh.Main ${jmh.args}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
