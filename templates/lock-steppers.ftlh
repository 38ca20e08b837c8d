<#-- The steppers of a scenario's servers, which report.html.Steppers draws apart from the rest. -->
<#import "locks.ftlh" as locks>
<#list page as it><@locks.stepper it/></#list>
