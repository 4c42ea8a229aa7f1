package release

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// writeArchive writes a zip or a gzipped tar, as the name says.
func writeArchive(name string, files map[string][]byte) error {
	pack := packTar
	if filepath.Ext(name) == ".zip" {
		pack = packZip
	}
	var archive bytes.Buffer
	if err := pack(&archive, files); err != nil {
		return err
	}
	if err := os.WriteFile(name, archive.Bytes(), 0o644); err != nil {
		return err
	}
	fmt.Println("Wrote", name)
	return nil
}

// packZip dates the files now. With a fixed date, a web server would call a new release's pages unchanged.
func packZip(out *bytes.Buffer, files map[string][]byte) error {
	archive := zip.NewWriter(out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o644)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(files[name]); err != nil {
			return err
		}
	}
	return archive.Close()
}

func packTar(out *bytes.Buffer, files map[string][]byte) error {
	packer := gzip.NewWriter(out)
	archive := tar.NewWriter(packer)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &tar.Header{Name: name, Size: int64(len(files[name])), Mode: 0o644, ModTime: time.Now().Truncate(time.Second)}
		if filepath.Ext(name) == "" { // Only the command has no extension.
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(files[name]); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), packer.Close())
}
