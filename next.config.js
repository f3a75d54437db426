/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  // The type checker runs on its own, in `npm run check`, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: [
    "@node-rs/argon2",
    "pdfkit",
    "yazl",
    "yauzl",
    "ssh2",
    "ssh2-sftp-client",
    "basic-ftp",
    "bwip-js",
    "pkijs",
    "asn1js",
    "@peculiar/x509",
    "reflect-metadata",
    "nodemailer",
    "prom-client",
  ],
  experimental: { optimizePackageImports: ["radix-ui"] },
};

export default config;
