<?xml version="1.0"?>
<ruleset name="Entity Ferry">
  <description>Drupal's coding standards, as far as the sniffs that come with PHP_CodeSniffer check them.</description>

  <file>.</file>
  <arg name="extensions" value="php,module/php,install/php"/>
  <arg value="s"/>

  <rule ref="Generic.Arrays.ArrayIndent">
    <properties><property name="indent" value="2"/></properties>
  </rule>
  <rule ref="Generic.Arrays.DisallowLongArraySyntax"/>
  <rule ref="Generic.Classes.OpeningBraceSameLine"/>
  <rule ref="Generic.Commenting.DocComment">
    <exclude name="Generic.Commenting.DocComment.MissingShort"/>
    <exclude name="Generic.Commenting.DocComment.ParamGroup"/>
    <exclude name="Generic.Commenting.DocComment.TagValueIndent"/>
  </rule>
  <rule ref="Generic.ControlStructures.InlineControlStructure"/>
  <rule ref="Generic.Files.ByteOrderMark"/>
  <rule ref="Generic.Files.LineEndings"/>
  <rule ref="Generic.Files.LineLength">
    <properties>
      <property name="lineLimit" value="160"/>
      <property name="absoluteLineLimit" value="160"/>
    </properties>
  </rule>
  <rule ref="Generic.Files.OneObjectStructurePerFile"/>
  <rule ref="Generic.Formatting.DisallowMultipleStatements"/>
  <rule ref="Generic.Formatting.SpaceAfterCast"/>
  <rule ref="Generic.Functions.FunctionCallArgumentSpacing"/>
  <rule ref="Generic.NamingConventions.UpperCaseConstantName"/>
  <rule ref="Generic.PHP.DeprecatedFunctions"/>
  <rule ref="Generic.PHP.DisallowShortOpenTag"/>
  <rule ref="Generic.PHP.ForbiddenFunctions">
    <properties>
      <property name="forbiddenFunctions" type="array">
        <element key="error_log" value="null"/>
        <element key="print_r" value="null"/>
        <element key="var_dump" value="null"/>
      </property>
    </properties>
  </rule>
  <rule ref="Generic.PHP.LowerCaseKeyword"/>
  <rule ref="Generic.PHP.RequireStrictTypes"/>
  <rule ref="Generic.PHP.UpperCaseConstant"/>
  <rule ref="Generic.WhiteSpace.DisallowTabIndent"/>
  <rule ref="Generic.WhiteSpace.ScopeIndent">
    <properties><property name="indent" value="2"/></properties>
  </rule>
  <rule ref="PSR1.Methods.CamelCapsMethodName"/>
  <rule ref="PSR2.Classes.PropertyDeclaration"/>
  <rule ref="PSR2.Files.ClosingTag"/>
  <rule ref="PSR2.Files.EndFileNewline"/>
  <rule ref="PSR2.Namespaces"/>
  <rule ref="PSR12.Functions.ReturnTypeDeclaration"/>
  <rule ref="PSR12.Properties.ConstantVisibility"/>
  <rule ref="Squiz.Classes.ClassFileName">
    <include-pattern>*/src/*</include-pattern>
  </rule>
  <rule ref="Squiz.Commenting.ClassComment.Missing"/>
  <rule ref="Squiz.Commenting.DocCommentAlignment.SpaceBeforeStar"/>
  <rule ref="Squiz.ControlStructures.ForEachLoopDeclaration"/>
  <rule ref="Squiz.PHP.Eval"/>
  <rule ref="Squiz.Scope.MethodScope"/>
  <rule ref="Squiz.Strings.ConcatenationSpacing">
    <properties>
      <property name="spacing" value="1"/>
      <property name="ignoreNewlines" value="true"/>
    </properties>
  </rule>
  <rule ref="Squiz.WhiteSpace.FunctionSpacing">
    <properties><property name="spacing" value="1"/></properties>
    <include-pattern>*/src/*</include-pattern>
  </rule>
  <rule ref="Squiz.WhiteSpace.OperatorSpacing">
    <properties><property name="ignoreNewlines" value="true"/></properties>
  </rule>
  <rule ref="Squiz.WhiteSpace.SemicolonSpacing"/>
  <rule ref="Squiz.WhiteSpace.SuperfluousWhitespace"/>
</ruleset>
