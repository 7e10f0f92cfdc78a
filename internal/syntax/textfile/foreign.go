package textfile

import (
	"bytes"
	"fmt"
)

// foreign lists formats that are not read, by the mark that stands at an offset.
var foreign = [...]struct {
	offset           int
	mark, name, cure string
}{
	{0, "PK\x03\x04", "a workbook, a NumPy .npz or another compressed zip archive", "unpack it with unzip, or save the sheet as CSV; write a SciPy sparse matrix with scipy.io.mmwrite"},
	{0, "\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"},
	{0, "\x1f\x8b", "compressed twice", "unpack it with gunzip"},
	{0, "\xfd7zXZ\x00", "compressed by xz", "unpack it with unxz"},
	{0, "\x28\xb5\x2f\xfd", "compressed by zstd", "unpack it with unzstd"},
	{0, "7z\xbc\xaf", "a 7-Zip archive", "unpack it with 7z x"},
	{257, "ustar", "a tar archive", "unpack it with tar xf, and give the file inside"},
	{0, "MATLAB 5.0 MAT-file", "a MATLAB .mat file", "write the matrix with writematrix, or with scipy.io.loadmat and scipy.io.mmwrite"},
	{0, "MATLAB 7.3 MAT-file", "a MATLAB .mat file", "write the matrix with writematrix"},
	{0, "Octave-1-", "in Octave's binary format", "use save -text"},
	{0, "\x89HDF", "in the HDF5 format", "read the array with h5py, and write it with numpy.save"},
	{0, "HDF5-based Julia", "a Julia JLD2 file", "write the matrix with writedlm"},
	{0, "RDX2\n", "an R data file", "write the matrix with write.csv"},
	{0, "RDX3\n", "an R data file", "write the matrix with write.csv"},
	{0, "X\n\x00\x00\x00", "an R data file", "write the matrix with write.csv"},
	{0, "\x80\x03c", "a Python pickle", "load it in Python, and write it with numpy.save"},
	{0, "\x80\x04\x95", "a Python pickle", "load it in Python, and write it with numpy.save"},
	{0, "\x80\x05\x95", "a Python pickle", "load it in Python, and write it with numpy.save"},
	{0, "\x93NUMPY", "a NumPy .npy file, which can hold only a matrix here", "write it with numpy.savetxt"},
	{0, "PAR1\x15", "in the Parquet format", "save it as CSV"},
	{0, "(* Content-type: application/vnd.wolfram", "a Mathematica notebook", "copy the matrix as input text, or use Export[\"a.mtx\", m]"},
	{0, "%PDF-", "a PDF document", "copy the matrix from its LaTeX source"},
	{0, "\x89PNG", "a picture", "type the entries"},
	{0, "\xff\xd8\xff", "a picture", "type the entries"},
	{0, "{\\rtf", "in the rich text format", "save it as plain text"},
}

func refuseForeign(data []byte) error {
	for _, f := range foreign {
		if len(data) > f.offset && bytes.HasPrefix(data[f.offset:], []byte(f.mark)) && (f.offset == 0 || bytes.IndexByte(data[:f.offset], 0) >= 0) {
			return fmt.Errorf("the file is %s: %s", f.name, f.cure)
		}
	}
	return nil
}
