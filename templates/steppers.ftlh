<#-- The steppers of a scenario's page, which report.html.Steppers draws apart from the rest. -->
<#import "stepper.ftlh" as stepper>
<#list page as it><@stepper.draw it/></#list>
