import { expect, test } from "vitest";
import { ANY_ADDRESS, isPublicAddress, PUBLIC_ONLY, urlFault } from "./address-rules";

test.each(["1.1.1.1", "172.15.255.255", "172.32.0.0", "100.128.0.0", "2606:4700:4700::1111"])(
  "%s is public",
  (address) => {
    expect(isPublicAddress(address)).toBe(true);
  },
);

test.each([
  ["loopback", "127.8.9.10"],
  ["this host", "0.0.0.0"],
  ["private", "10.0.0.1"],
  ["private", "172.31.255.255"],
  ["private", "192.168.1.1"],
  ["link-local", "169.254.1.1"],
  ["carrier-grade NAT", "100.64.0.1"],
  ["benchmarking", "198.18.0.1"],
  ["documentation", "192.0.2.1"],
  ["multicast", "224.0.0.1"],
  ["broadcast", "255.255.255.255"],
  ["loopback", "::1"],
  ["unspecified", "::"],
  ["unique local", "fd00::1"],
  ["link-local", "fe80::1"],
  ["site-local", "fec0::1"],
  ["mapped", "::ffff:127.0.0.1"],
  ["compatible", "::7f00:1"],
  ["NAT64", "64:ff9b::a00:1"],
  ["6to4", "2002:7f00:1::"],
  ["Teredo", "2001::1"],
  ["not an address", "nonsense"],
])("%s: %s is not public", (_, address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each([
  ["https://hooks.example/a?b=c", undefined],
  ["https://1.1.1.1:8443/", undefined],
  ["http://hooks.example/", "not_https"],
  ["file:///etc/hosts", "not_https"],
  ["hooks.example", "invalid_url"],
  ["https://user:password@hooks.example/", "has_credentials"],
  ["https://LOCALHOST./", "private_address"],
  ["https://2130706433/", "private_address"],
  ["https://0x7f.1/", "private_address"],
  ["https://0177.0.0.1/", "private_address"],
  ["https://[::1]/", "private_address"],
  ["https://[::ffff:10.0.0.1]/", "private_address"],
])("the URL %s has the fault %s", (url, fault) => {
  expect(urlFault(url, PUBLIC_ONLY)).toBe(fault);
});

test("allowing private URLs admits plain HTTP and loopback, and no other scheme", () => {
  expect(urlFault("http://127.0.0.1:8080/", ANY_ADDRESS)).toBeUndefined();
  expect(urlFault("ftp://127.0.0.1/", ANY_ADDRESS)).toBe("not_https");
});
