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
    "basic-ftp",
    "bwip-js",
    "asn1js",
    "@peculiar/x509",
    "reflect-metadata",
    "nodemailer",
    "prom-client",
  ],
  // A first start waits for the build. Its disk cache runs to a gigabyte, and its file traces serve only standalone output.
  webpack: (built, { dev }) =>
    dev
      ? built
      : {
          ...built,
          cache: false,
          plugins: built.plugins.filter(
            (/** @type {object} */ plugin) => plugin?.constructor.name !== "TraceEntryPointsPlugin",
          ),
        },
  experimental: {
    serverMinification: false,
    webpackBuildWorker: true,
    optimizePackageImports: ["radix-ui"],
    // Loading every route at the start takes a third of a warm start, and 50 MB.
    preloadEntriesOnStart: false,
  },
};

export default config;
