<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>
  <description>A user's program, which .ci/packaging builds in a fresh directory against the installed artifacts.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <maxstab.version>1.1.0</maxstab.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.maxstab</groupId>
        <artifactId>maxstab-bom</artifactId>
        <version>${maxstab.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-hipparchus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxstab</groupId>
      <artifactId>maxstab-commons-math</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
