<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes><node id="Zürich"/><node id="b"/><node id="c"/></nodes>
  <links>
   <link id="L1"><source>Zürich</source><target>b</target>
    <preInstalledModule><capacity>10</capacity></preInstalledModule>
    <additionalModules><addModule><capacity>40</capacity></addModule></additionalModules>
   </link>
   <link id="L2"><source>b</source><target>c</target>
    <preInstalledModule><capacity>20</capacity></preInstalledModule>
   </link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Zürich</source><target>c</target><demandValue>5</demandValue></demand>
 </demands>
</network>
