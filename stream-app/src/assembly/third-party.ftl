Libraries in Jumpwatch
======================

Each jar of lib/ is listed with the licences that its publisher declares. Its own licence and notice
files, where it has any, are in the folder of licenses/ that is named after it. LICENSE holds the
text of the Apache License 2.0. The jars are unmodified; their source is at the address of each project.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.artifactId}-${library.version}.jar
<#-- The plugin gives one entry for each POM, and this one has a second jar. -->
<#if library.artifactId == "jffi">
jffi-${library.version}-native.jar
</#if>
  Library: ${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
<#if library.url??>
  Project: ${library.url}
</#if>
<#if (library.organization.name)??>
  Publisher: ${library.organization.name}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name!""}<#if licence.url??> <${licence.url}></#if>
</#list>
</#list>
