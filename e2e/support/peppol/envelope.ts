interface Contents {
  from: string;
  to: string;
  instanceId: string;
  document: string;
  /** Further declarations on the envelope's root, which the document inherits. */
  namespaces?: string;
}

export function envelopeXml({ from, to, instanceId, document, namespaces = "" }: Contents) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<sh:StandardBusinessDocument xmlns:sh="http://www.unece.org/cefact/namespaces/StandardBusinessDocumentHeader" ${namespaces}>
  <sh:StandardBusinessDocumentHeader>
    <sh:HeaderVersion>1.0</sh:HeaderVersion>
    <sh:Sender><sh:Identifier Authority="iso6523-actorid-upis">${from}</sh:Identifier></sh:Sender>
    <sh:Receiver><sh:Identifier Authority="iso6523-actorid-upis">${to}</sh:Identifier></sh:Receiver>
    <sh:DocumentIdentification><sh:InstanceIdentifier>${instanceId}</sh:InstanceIdentifier></sh:DocumentIdentification>
    <sh:BusinessScope>
      <sh:Scope><sh:Type>COUNTRY_C1</sh:Type><sh:InstanceIdentifier>BE</sh:InstanceIdentifier></sh:Scope>
    </sh:BusinessScope>
  </sh:StandardBusinessDocumentHeader>
  ${document.replace(/^<\?xml.*?\?>\s*/, "")}
</sh:StandardBusinessDocument>`;
}
