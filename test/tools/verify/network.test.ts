// Calls that fail, and what becomes of the user's credentials.
import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:https";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { createJsonProject } from "../../support/json-package.js";
import {
  KEY,
  listen,
  LOAN,
  raw,
  servedAt,
  verify,
  verifyApi,
  withKey,
  withOperation,
  withSemantics,
} from "./twin.js";

const headers = { "x-key": KEY };
const redirect = (location, status = 302) => raw(status, "", { location });
const guarded = (answer) => (request) => (request.headers["x-key"] === KEY ? answer : raw(401));
const failure = (cause) => [expect.stringContaining(`error: The call failed: ${cause}`)];

/** An https server whose certificate is signed by itself. That is made here, so that no key is in the repository. */
async function listenSelfSigned() {
  const der = (tag, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.from([tag, ...(body.length < 128 ? [] : [0x81]), body.length, ...body]);
  };
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const algorithm = der(0x30, der(6, [43, 101, 112]));
  const name = der(0x30, der(0x31, der(0x30, der(6, [85, 4, 3]), der(12, "twin"))));
  const validity = der(0x30, der(23, "200101000000Z"), der(23, "491231000000Z"));
  const subject = der(
    0x30,
    der(2, [1]),
    algorithm,
    name,
    validity,
    name,
    publicKey.export({ type: "spki", format: "der" }),
  );
  const signed = der(0x30, subject, algorithm, der(3, [0], sign(null, subject, privateKey)));
  const server = createServer({
    cert: `-----BEGIN CERTIFICATE-----\n${signed.toString("base64")}\n-----END CERTIFICATE-----`,
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, origin: `https://127.0.0.1:${server.address().port}` };
}

describe("a call that fails gets one line", () => {
  test("when nothing listens, and the server's other functions are left", async () => {
    const { server, origin } = await listenSelfSigned();
    await once(server.close(), "close");
    const other = { operationId: "count", responses: { 204: { description: "None." } } };
    const changes = {
      "plugin.json": { functions: [{}, { name: "count" }] },
      "openapi.json": { paths: { "/count": { get: other } } },
    };
    const { said, functions } = await verify(createJsonProject(servedAt(origin, changes)));
    expect(said).toEqual(failure("nothing listens there."));
    expect(functions[1].skipped).toBe("Its server cannot be used, as said above.");
  });

  test("for a certificate that nobody vouches for", async () => {
    const { said } = await verify(createJsonProject(), { server: (await listenSelfSigned()).origin });
    expect(said).toEqual(failure("its certificate is not trusted: it is self-signed"));
  });

  test("for https to a server without it", async () => {
    const { said } = await verify(createJsonProject(), {
      server: (await listen()).origin.replace("http", "https"),
    });
    expect(said).toEqual(failure("it does not speak https."));
  });

  test.each([
    ["a 401", raw(401), "it wants a sign-in (HTTP 401). Give it with --header"],
    ["a 403", raw(403), "it wants a sign-in (HTTP 403)."],
    [
      "a sign-in page",
      raw(200, "<form>", { "content-type": "text/html" }),
      "it answers with a web page, perhaps a sign-in page.",
    ],
    ["a page that claims to be JSON", raw(200, "\n<!DOCTYPE html>"), "it answers with a web page"],
    ["a server that hangs up", (_, response) => void response.destroy(), "it hung up."],
    ["a circle of redirects", redirect("/loans"), "it redirects more than 5 times."],
    ["too large a reply", raw(200, " ".repeat(4 * 2 ** 20 + 1)), "it sends more than the limit of 4 MB."],
    [
      "one that unpacks to that",
      raw(200, gzipSync(" ".repeat(5e6)), { "content-encoding": "gzip" }),
      "it sends more than the limit of 4 MB.",
    ],
  ])("for %s", async (_, answer, cause) => {
    expect((await verifyApi(answer)).said).toEqual(failure(cause));
  });

  test.each([
    ["never starts", () => undefined],
    [
      "never ends",
      (_, response) => {
        const drip = setInterval(() => response.write(" "), 10);
        response.on("close", () => clearInterval(drip));
      },
    ],
  ])("for a reply that %s", async (_, answer) => {
    const { said } = await verifyApi(answer, {}, { timeout: 200 });
    expect(said).toEqual([
      expect.stringMatching(/^error: The call failed: it gave no answer (in full )?within 0\.2 s\.$/),
    ]);
  });

  test("for a wrong key", async () => {
    const { said } = await verifyApi(guarded([]), withKey(), { headers: { "x-key": "another" } });
    expect(said).toEqual(failure("it wants a sign-in (HTTP 401). Check the headers that you gave."));
  });

  test("for a 404, with what --server may have left out", async () => {
    const { said } = await verify(createJsonProject(), {
      server: (await listen(raw(404, "Not found"))).origin,
    });
    expect(said).toEqual([
      "error: The server answered HTTP 404: Not found. Note that --server takes the place of the whole address, with its path.",
    ]);
  });
});

describe("a redirect", () => {
  test("within the origin is followed, with the headers", async () => {
    const answer = guarded(({ url }) => (url === "/loans" ? redirect("/loans/") : [LOAN]));
    const { said, functions } = await verifyApi(answer, withKey(), { headers });
    expect([said, functions[0].items]).toEqual([[], 1]);
  });

  test.each([302, 307])("to another origin is not: %i", async (status) => {
    const other = await listen();
    const { said } = await verifyApi(redirect(`${other.origin}/login?state=1`, status), withKey(), {
      headers,
    });
    expect([said, other.requests]).toEqual([
      failure(`it redirects to ${other.origin}/login, perhaps a sign-in page.`),
      [],
    ]);
  });
});

describe("a credential", () => {
  const echoes = [
    ["an error", raw(500, `Bad key ${KEY}`)],
    ["an error, at the end of what is shown", raw(500, `${"a".repeat(190)}${KEY}`)],
    ["an error, escaped as PHP does", raw(500, JSON.stringify({ key: KEY }).replaceAll("/", "\\/"))],
    ["an error, escaped as .NET does", raw(500, JSON.stringify({ key: KEY }).replaceAll("+", "\\u002B"))],
    ["a citation", [{ title: `${"a".repeat(70)}${KEY}`, url: `${LOAN.url}?key=${encodeURIComponent(KEY)}` }]],
    ["a value of the wrong type", [{ ...LOAN, renewals: KEY }]],
    ["a member's name", [{ ...LOAN, [KEY]: 1 }]],
    ["a media type", raw(200, "[]", { "content-type": KEY })],
    ["a redirect", ({ headers }) => redirect(`https://${headers.host}/${KEY}`)],
  ];

  test.each(echoes)("is not printed when it comes back in %s", async (_, answer) => {
    const result = await verifyApi(answer, withKey(), { headers: { authorization: `Bearer ${KEY}` } });
    expect(result.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
    expect(result.json).toContain("REDACTED");
    expect(result.announcement + result.text + result.json).not.toMatch(/s3cr/);
  });

  test("is not printed in the small letters of a host or a media type", async () => {
    const card = { type: "AdaptiveCard", body: [{ type: "Image", url: "${url}" }] };
    const body = JSON.stringify([{ ...LOAN, url: "https://OpenSesame.example.net" }]);
    const { said, json } = await verifyApi(
      raw(200, body, { "content-type": "text/OpenSesame" }),
      withSemantics({ data_path: "$", static_template: card }),
      { headers: { "x-key": "OpenSesame" } },
    );
    expect(said).toHaveLength(2);
    expect(json).not.toMatch(/sesame/i);
  });

  test("goes in the query if the package puts it there", async () => {
    const answer = ({ url }) => (url.includes("?") ? [LOAN] : raw(401));
    const { requests, said, json } = await verifyApi(answer, withKey("query", "apiKey"), {
      headers: { apikey: KEY },
    });
    expect(requests.map(({ url, headers }) => [url, headers.apikey])).toEqual([
      [`/loans?apiKey=${encodeURIComponent(KEY)}`, undefined],
      ["/loans", undefined],
    ]);
    expect([said, json.includes("s3cr")]).toEqual([[], false]);
  });

  test("serves for a header that the description has as a parameter", async () => {
    const parameters = [{ name: "X-Key", in: "header", required: true, schema: { type: "string" } }];
    const { requests } = await verifyApi([], withOperation({ parameters }), { headers });
    expect(requests[0]?.headers).toMatchObject(headers);
  });

  test("of an env file is not printed either", async () => {
    const changes = { "env/.env.dev": "TEAMSFX_ENV=dev", "env/.env.dev.user": "SECRET_KEY=open-sesame" };
    const { said } = await verifyApi(raw(500, `${"a".repeat(190)}open-sesame`), changes, { env: "dev" });
    expect(said).toEqual([expect.stringMatching(/^error: .*a\*+…\.$/)]);
  });
});

describe("a sign-in", () => {
  const OPEN =
    "warning: The package claims a sign-in, and the server answers without one. So anyone can call it.";

  test.each([
    ["is asked for", guarded([LOAN]), []],
    [
      "is asked for with status 200",
      (request) => (request.headers["x-key"] ? [LOAN] : { error: "Sign in" }),
      [],
    ],
    ["is asked for in prose", (request) => (request.headers["x-key"] ? [LOAN] : raw(200, "Sign in")), []],
    ["is not asked for", [LOAN], [OPEN]],
  ])("that %s is found out by one more call", async (_, answer, lines) => {
    const { said, requests } = await verifyApi(answer, withKey(), { headers });
    expect([said, requests.map((each) => each.headers["x-key"])]).toEqual([lines, [KEY, undefined]]);
  });

  test("that was not given, and not missed, needs no second call", async () => {
    const { said, requests } = await verifyApi([LOAN], withKey());
    expect([said, requests.length]).toEqual([[OPEN], 1]);
  });

  test("that only the server has draws a warning", async () => {
    const { said } = await verifyApi(guarded([LOAN]), {}, { headers });
    expect(said).toEqual([expect.stringMatching(/^warning: The package has no sign-in for it/)]);
  });
});

test.each([
  ["an error", (text) => raw(500, text)],
  ["a citation", (text) => [{ title: text, url: `${LOAN.url}/${text}` }]],
  ["a member and its value", (text) => [{ ...LOAN, renewals: text, [text]: 1 }]],
])("%s cannot steer the terminal, or start a line", async (_, answer) => {
  const { text, json } = await verifyApi(answer("x\x1b[2J\x9b1m\x07\u202e\r\nforged"));
  expect(text).toMatch(/x.*forged/);
  expect(text + JSON.stringify(JSON.parse(json))).not.toMatch(/(?!\n)[\p{Cc}\u202e]|^forged|\\u001b/mu);
});
