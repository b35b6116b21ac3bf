package lang

import (
	"strings"
	"testing"
)

func TestPublishedPosesAndCurves(t *testing.T) {
	eachRow(t, "published.jsonl", func(u *user, r row) {
		switch r.Kind {
		case "motion":
			u.run("loop = linkage(project(%s)); assert(len(dh(loop)) == 2 deg(loop.motion))", r.M)
		case "poses":
			if !r.StudyExact {
				u.fails("interpolate("+list(r.Poses)+")", "project")
			}
			u.run(`poses = project(%s); R = interpolate(poses)
				for n in 1..len(poses) { assert(pose(eval(R.motion, R.at[n])) == pose(poses[n])) }
				assert(isbounded(R.motion) and len(dh(linkage(R.motion))) == 2 deg(R.motion))`, list(r.Poses))
		case "curve":
			u.run(`curve = %s; M = motion(curve); F = factor(M * cofactor(M, kind="quaternion")); drawn = trajectory(expand(F))
				assert(deg(M) == 2 and len(F) == 2 and drawn * curve[1] == curve * drawn[1])`, list(r.WXYZ))
		}
		// The values published with Rational Linkages. The other two are the same linkage.
		if r.ID == "bennett-ark24" || r.ID == "expected-bennett-floats" || r.ID == "poses3-bennett" {
			if r.Kind == "poses" {
				u.run("loop = linkage(R.motion)")
			}
			u.run(`rows = dh(loop); assert(loop.type == "Bennett four-bar")
				for n in [1, 3] { assert([approx(rows[n].a, 7), rows[n].d, approx(rows[n].alpha, 4)] == [0.2425898, 0, -144.6792]) }
				for n in [2, 4] { assert([approx(rows[n].a, 7), rows[n].d, approx(rows[n].alpha, 4)] == [0.4185438, 0, -94.0537]) }`)
		}
	})
}

func TestPoseFilesAgree(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	for name, text := range map[string]string{
		"quaternions": "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n1.5,0,-2,-1,0,0,-1",
		"spreadsheet": "\ufeffGreifer, Versuch 3;;;;;\r\n;;;;;\r\nYaw (deg);Pitch;ROLL;X;Y;Z\r\n0;0;0;0;0;0\r\n;;;;;\r\n90;0;0;1,5;0;-2\r\n",
		"units":       "x,y,z,roll,pitch,yaw\nm,m,m,rad,rad,rad\n0,0,0,0,0,0\n1.5,0,-2,0,0,1.5707963267948966",
		"matrices":    "1 0 0 0 0 1 0 0 0 0 1 0\n0 -1 0 1.5 1 0 0 0 0 0 1 -2\n",
		"dual":        "[[1,0,0,0,0,0,0,0], [1,0,0,1,-1,-0.75,0.75,1]]",
		"nested":      `{"poses": [{"position": [0,0,0], "rpy": [0,0,0]}, {"position": [1.5,0,-2], "rpy": [0,0,90]}]}`,
	} {
		writeFile(t, name, text)
		u.run(`assert(readposes("%s") == [1, translation([3/2, 0, -2]) (1 + k)], "%[1]s")`, name)
	}
	writeFile(t, "mixed", "x (mm),y (m),z (mm)\n1,2,3")
	u.fails(`readpoints("mixed")`, "the column y is in m")
	writeFile(t, "unnamed", "0,0,0,1,0,0,0\n1,0,0,1,0,0,0")
	u.fails(`readposes("unnamed")`, "cannot tell how the poses are given")
}

func TestExportedTable(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	printed := u.run(`time(dh(linkage((t - i)(t + 1 - j - 9 eps i + 9 eps k)), file="dh.csv"))`)
	const want = "joint,a,d,alpha,theta\n1,9,0,90,116.5650511771\n2,6.70820393249937,0,48.1896851042,"
	if got := readFile(t, "dh.csv"); !strings.HasPrefix(got, want) || !strings.HasPrefix(printed, "time: ") {
		t.Errorf("printed %q, and wrote\n%s", printed, got)
	}
}

func TestCubicThroughTheVertexOfACone(t *testing.T) {
	newUser(t, Options{}).run(`turns = [rotation([1, 0, 0], 90, point=[0, 1, 0]), rotation([0, 1, 0], 90, point=[0, 0, 1]), rotation([0, 0, 1], 90, point=[1, 0, 0])]
		for place in 0..3 {
			poses = concat(turns[1..place], [1], turns[place + 1..3]); R = interpolate(poses)
			assert(ismotion(R.motion) and deg(R.motion) == 3)
			for n in 1..4 { assert(pose(eval(R.motion, R.at[n])) == pose(poses[n])) }
		}`)
}
