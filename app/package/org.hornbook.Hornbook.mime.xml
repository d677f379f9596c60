<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-datalog">
    <comment>Datalog program</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.dl"/>
    <glob pattern="*.datalog"/>
    <glob pattern="*.lp"/>
  </mime-type>
  <mime-type type="text/x-relational-schema">
    <comment>Relational schema with dependencies</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.fd"/>
  </mime-type>
  <mime-type type="text/x-relational-algebra">
    <comment>Relational algebra</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ra"/>
  </mime-type>
  <mime-type type="text/x-trust-network">
    <comment>Trust network</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.trust"/>
  </mime-type>
</mime-info>
