<?xml version="1.0" encoding="UTF-8"?>
<!-- Sharpens two dates of one place, builds a finer image from both, and scores it against the first date's PAN and MS.
     The answer is a JSON report. It needs the layers date1-pan, date1-ms, date2-pan and date2-ms. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:wcs="http://www.opengis.net/wcs/2.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>fusion:Assess</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>image</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>fusion:SuperResolve</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>frames</ows:Identifier>
                <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">
                  <wps:Body>
                    <wps:Execute service="WPS" version="1.0.0">
                      <ows:Identifier>fusion:Pansharpen</ows:Identifier>
                      <wps:DataInputs>
                        <wps:Input>
                          <ows:Identifier>pan</ows:Identifier>
                          <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
                            <wps:Body>
                              <wcs:GetCoverage service="WCS" version="2.0.1">
                                <wcs:CoverageId>geofuse__date1-pan</wcs:CoverageId>
                                <wcs:format>image/tiff</wcs:format>
                              </wcs:GetCoverage>
                            </wps:Body>
                          </wps:Reference>
                        </wps:Input>
                        <wps:Input>
                          <ows:Identifier>ms</ows:Identifier>
                          <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
                            <wps:Body>
                              <wcs:GetCoverage service="WCS" version="2.0.1">
                                <wcs:CoverageId>geofuse__date1-ms</wcs:CoverageId>
                                <wcs:format>image/tiff</wcs:format>
                              </wcs:GetCoverage>
                            </wps:Body>
                          </wps:Reference>
                        </wps:Input>
                      </wps:DataInputs>
                      <wps:ResponseForm>
                        <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
                      </wps:ResponseForm>
                    </wps:Execute>
                  </wps:Body>
                </wps:Reference>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>frames</ows:Identifier>
                <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">
                  <wps:Body>
                    <wps:Execute service="WPS" version="1.0.0">
                      <ows:Identifier>fusion:Pansharpen</ows:Identifier>
                      <wps:DataInputs>
                        <wps:Input>
                          <ows:Identifier>pan</ows:Identifier>
                          <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
                            <wps:Body>
                              <wcs:GetCoverage service="WCS" version="2.0.1">
                                <wcs:CoverageId>geofuse__date2-pan</wcs:CoverageId>
                                <wcs:format>image/tiff</wcs:format>
                              </wcs:GetCoverage>
                            </wps:Body>
                          </wps:Reference>
                        </wps:Input>
                        <wps:Input>
                          <ows:Identifier>ms</ows:Identifier>
                          <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
                            <wps:Body>
                              <wcs:GetCoverage service="WCS" version="2.0.1">
                                <wcs:CoverageId>geofuse__date2-ms</wcs:CoverageId>
                                <wcs:format>image/tiff</wcs:format>
                              </wcs:GetCoverage>
                            </wps:Body>
                          </wps:Reference>
                        </wps:Input>
                      </wps:DataInputs>
                      <wps:ResponseForm>
                        <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
                      </wps:ResponseForm>
                    </wps:Execute>
                  </wps:Body>
                </wps:Reference>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>scale</ows:Identifier>
                <wps:Data><wps:LiteralData>2</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>pan</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
        <wps:Body>
          <wcs:GetCoverage service="WCS" version="2.0.1">
            <wcs:CoverageId>geofuse__date1-pan</wcs:CoverageId>
            <wcs:format>image/tiff</wcs:format>
          </wcs:GetCoverage>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>ms</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
        <wps:Body>
          <wcs:GetCoverage service="WCS" version="2.0.1">
            <wcs:CoverageId>geofuse__date1-ms</wcs:CoverageId>
            <wcs:format>image/tiff</wcs:format>
          </wcs:GetCoverage>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>report</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
