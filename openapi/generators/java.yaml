generatorName: java
library: apache-httpclient
additionalProperties:
  groupId: carousel
  artifactId: carousel-client
  invokerPackage: carousel.client
  apiPackage: carousel.client.api
  modelPackage: carousel.client.model
  openApiNullable: false  # null and left out mean the same to the service
  useJakartaEe: true
  hideGenerationTimestamp: true
  enumUnknownDefaultCase: true  # a later server may know more values
