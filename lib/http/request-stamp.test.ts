import { expect, test } from "vitest";
import { addressBehindProxies } from "./request-stamp";

test.each([
  ["no proxy is trusted", "203.0.113.9", 0, "127.0.0.1"],
  ["one proxy", "198.51.100.1, 203.0.113.9", 1, "203.0.113.9"],
  ["two proxies", "192.0.2.1, 198.51.100.1, 203.0.113.9", 2, "198.51.100.1"],
  ["fewer entries than proxies", "203.0.113.9", 2, "203.0.113.9"],
  ["no header", null, 1, "127.0.0.1"],
  ["an entry with a port", "203.0.113.9:5000", 1, "203.0.113.9"],
  ["an entry that is no address", "whoever", 1, "127.0.0.1"],
  ["IPv4 written as IPv6", "::ffff:203.0.113.9", 1, "203.0.113.9"],
  ["IPv6, by its /64", "[2001:db8:1:2:3:4:5:6]:443", 1, "2001:db8:1:2::/64"],
])("the caller's address when %s", (_, forwardedFor, proxies, expected) => {
  expect(addressBehindProxies("127.0.0.1", forwardedFor, proxies)).toBe(expected);
});
