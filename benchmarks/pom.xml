<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.maxstab</groupId>
    <artifactId>maxstab-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>maxstab-benchmarks</artifactId>
  <description>Suites that compare maxstab with reference results and with its peers.</description>

  <properties>
    <!-- This module is not published. -->
    <maven.install.skip>true</maven.install.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-objectives</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-maximizers</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-inner</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-subspace</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-expansions</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- GPL with the Classpath Exception: it measures, and is part of nothing that is published. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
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
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
