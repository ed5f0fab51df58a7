/** Where the new document is, or why there is none. Neither means that the answer never came. */
export interface UploadAnswer {
  location?: string;
  message?: string;
}

/** Posts a file as the raw body. `fetch` cannot report how much of it has gone. */
export function postFile(url: string, file: File, onProgress: (share: number) => void): Promise<UploadAnswer> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.setRequestHeader("Accept", "application/json");
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    request.onloadend = () => resolve((request.response as UploadAnswer | null) ?? {});
    request.send(file);
  });
}
