<robot name="$(arg n)">
  <xacro:arg name="n" default="2"/>
  <xacro:include filename="arm.srdf" ns="s" optional="true"/>
  <xacro:property name="y" value="${xacro.load_yaml('scene.yaml').robots[0]['pose']}"/>
  <xacro:property name="ball"><sphere radius="${max(1, 2.5) ** -1 % 3 // .1}"/></xacro:property>
  <xacro:macro name="m" params="i:=^|1 t:='a b' *o **r">
    <link name="l${i}"><visual><geometry><xacro:insert_block name="ball"/></geometry></visual></link>
    <joint name="${'%s_%02d' % (t, i) + '{}{0:.1f}'.format(i)}" type="continuous">
      <parent link="l0"/><child link="l${i}"/><xacro:insert_block name="o"/><xacro:insert_block name="r"/>
    </joint>
    <xacro:property name="p" value="${[round(k, 1) for j, k in enumerate(range(3)) if not j in (1,)].pop()}" scope="parent"/>
  </xacro:macro>
  <link name="l0"/>
  <xacro:if value="${0 &lt; $(arg n) &lt;= 3 and dict(a={1: pi}).get('a') or None}">
    <xacro:m><origin xyz="${' '.join(map(str, sorted(y.xyz)[::-1])).replace('x', '').strip()}"/><a><axis xyz="0 0 $(eval n)"/></a></xacro:m>
  </xacro:if>
  <loop name="c" type="prismatic"><predecessor link="l0"/><successor link="l1"/><limit lower="0"/></loop>
</robot>
