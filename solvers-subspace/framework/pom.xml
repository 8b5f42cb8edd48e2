<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.maxstab</groupId>
    <artifactId>maxstab-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>maxstab-subspace</artifactId>
  <description>The subspace framework for large problems.</description>

  <dependencies>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-maximizers</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-expansions</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
