# Lays out the package in dist/ with the libraries for the targets given, and builds the tarball.
alias Mix.Gettime.Shipped

hex_limit = 16 * 1024 * 1024
cache = System.fetch_env!("PACKAGE_CACHE")
project = Mix.Project.config()
folder = Path.expand("dist/gettime-#{project[:version]}")
tarball = folder <> ".tar"

for path <- project[:package][:files] -- [Shipped.folder()] do
  File.mkdir_p!(Path.join(folder, Path.dirname(path)))
  File.cp_r!(path, Path.join(folder, path))
end

libraries = for target <- System.argv(), do: {target, File.read!("#{cache}/libraries/#{target}")}

File.cd!(folder, fn ->
  Shipped.write(libraries)
  File.cp!("#{cache}/NOTICES", Path.join(Shipped.folder(), "NOTICES"))

  for {target, library} <- libraries do
    {:ok, ^library} = Shipped.read(target)
    IO.puts("#{target}: #{byte_size(library)} bytes")
  end
end)

{output, status} = System.cmd("mix", ["hex.build", "--output", tarball], cd: folder)
if status != 0, do: Mix.raise(output)

size = File.stat!(tarball).size
IO.puts("#{Path.relative_to_cwd(tarball)}: #{size} of the #{hex_limit} bytes that Hex allows")
if size > hex_limit, do: Mix.raise("The package is too large")
