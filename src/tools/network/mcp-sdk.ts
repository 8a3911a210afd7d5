// What we use of the MCP SDK. The build replaces this module with a bundle.
export {
  Client,
  ProtocolError,
  ProtocolErrorCode,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  SSEClientTransport,
  StreamableHTTPClientTransport,
  UnsupportedProtocolVersionError,
  type StandardSchemaV1,
} from "@modelcontextprotocol/client";
