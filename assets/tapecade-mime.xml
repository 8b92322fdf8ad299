<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-easyfuck">
    <comment>Easyfuck cart</comment>
    <icon name="tapecade"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ef" weight="40"/>
  </mime-type>
  <mime-type type="application/x-easyfuck-packed">
    <comment>Packed Easyfuck cart</comment>
    <icon name="tapecade"/>
    <glob pattern="*.ef7" weight="40"/>
  </mime-type>
  <mime-type type="text/x-lldbf">
    <comment>LLDBF cart</comment>
    <icon name="tapecade"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lbf" weight="40"/>
    <glob pattern="*.lldbf" weight="40"/>
  </mime-type>
  <mime-type type="text/x-forgscript">
    <comment>Forgscript cart</comment>
    <icon name="tapecade"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.fgs" weight="40"/>
  </mime-type>
  <mime-type type="text/x-warukunai">
    <comment>warukunai cart</comment>
    <icon name="tapecade"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.waru" weight="40"/>
    <glob pattern="*.warukunai" weight="40"/>
  </mime-type>
  <mime-type type="text/x-brainfuck">
    <comment>Brainfuck cart</comment>
    <icon name="tapecade"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.b" weight="40"/>
    <glob pattern="*.bf" weight="40"/>
  </mime-type>
</mime-info>
