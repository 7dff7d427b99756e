appId: org.pinard.workstation
icon: resources/icon.png
directories:
  buildResources: resources
files:
  - out
  - '!out/library'
  - resources
  # Electron brings its own Node.
  - '!**/node_modules/node-{linux,darwin,bin-darwin,win}-*/**'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
# Both native modules use Node-API and come prebuilt.
npmRebuild: false
asarUnpack:
  - '**/*.node'
# Pinard never looks for updates.
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  # On macOS it needs a signed app, and Pinard keeps no cookies.
  enableCookieEncryption: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: edf, name: EDF recording, mimeType: application/x-edf, role: Viewer }
  - { ext: bdf, name: BDF recording, mimeType: application/x-bdf, role: Viewer }
  - { ext: hea, name: WFDB record, mimeType: text/x-wfdb-header, role: Viewer }

linux:
  target: [AppImage]
  category: Science;MedicalSoftware
  # `pinard` is the command line.
  executableName: pinard-desktop
win:
  target: [nsis]
nsis:
  oneClick: false
  # Windows registers file types only for a machine-wide install.
  perMachine: true
mac:
  target: [dmg]
  category: public.app-category.medical
