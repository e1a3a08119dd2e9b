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
                requires com.fasterxml.jackson.core;
                requires de.siegmar.fastcsv;
                requires us.hebi.matlab.mat.mfl.core;
                requires static io.jhdf;
                requires static org.dhatim.fastexcel.reader;
                exports org.shapeletmil.io;
                provides org.shapeletmil.api.read.DataReaderProvider with
                    org.shapeletmil.io.internal.arff.ArffFormat,
                    org.shapeletmil.io.internal.array.NumpyFormat,
                    org.shapeletmil.io.internal.hdf5.Hdf5Format,
                    org.shapeletmil.io.internal.mat.MatFormat,
                    org.shapeletmil.io.internal.table.C45Format,
                    org.shapeletmil.io.internal.table.TableFormat,
                    org.shapeletmil.io.internal.text.FastaFormat,
                    org.shapeletmil.io.internal.text.SparseFormat,
                    org.shapeletmil.io.internal.text.TsFormat,
                    org.shapeletmil.io.internal.xlsx.XlsxFormat;
              }
            </moduleInfoSource>
          </module>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
